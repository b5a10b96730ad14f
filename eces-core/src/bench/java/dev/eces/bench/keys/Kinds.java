package dev.eces.bench.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Components that differ only in the annotation of their one field. */
final class Kinds {
    private Kinds() {}

    static final class Plain extends Component {
        final Object value;

        Plain(Object value) {
            this.value = value;
        }
    }

    static final class Keyed extends Component {
        @Key
        final String name;

        Keyed(String name) {
            this.name = name;
        }
    }

    static final class Part extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity whole;

        Part(Entity whole) {
            this.whole = whole;
        }
    }

    /** Returns each number below the size once, in an order that no cache can follow. */
    static int[] scattered(int size) {
        List<Integer> numbers = IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(numbers, new Random(1));
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    static String name(int number) {
        return "AB-" + number;
    }
}
