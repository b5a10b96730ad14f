package dev.eces.core.memory;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.engine.Engine;

/** What the jcstress tests share. A world costs too much to make one for each race, so all use one. */
final class Fixtures {
    /** What a reader reports if it found nothing. */
    static final int ABSENT = -1;

    static final Controller WORLD = new Controller();
    static final Engine ENGINE = new Engine(WORLD);
    static final Mapper<Payload> PAYLOADS = WORLD.getMapper(Payload.class);
    static final Mapper<Other> OTHERS = WORLD.getMapper(Other.class);

    private Fixtures() {}

    /** Its field is neither final nor volatile, so only the library's ordering can keep a reader from seeing zero. */
    static class Payload extends Component {
        int value;

        Payload(int value) {
            this.value = value;
        }
    }

    static final class Other extends Component {}

    static int contentOf(Payload component) {
        return component == null ? ABSENT : component.value;
    }
}
