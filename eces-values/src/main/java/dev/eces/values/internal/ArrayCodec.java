package dev.eces.values.internal;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An array of anything but bytes. */
final class ArrayCodec extends Codec {
    private final Class<?> elementType;
    private final Codec elements;

    ArrayCodec(Class<?> elementType, Codec elements) {
        this.elementType = elementType;
        this.elements = elements;
    }

    @Override
    void write(Object value, JsonText out) {
        out.raw('[');
        for (int i = 0, length = Array.getLength(value); i < length; i++) {
            if (i > 0) {
                out.raw(',');
            }
            elements.writeNullable(element(value, i), out);
            out.checkLength();
        }
        out.raw(']');
    }

    @Override
    Object read(JsonSource in) {
        in.expect(JsonToken.START_ARRAY, "an array");
        List<@Nullable Object> values = new ArrayList<>();
        while (in.next() != JsonToken.END_ARRAY) {
            values.add(elements.readNullable(in));
        }
        Object array = Array.newInstance(elementType, values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }

    @Override
    boolean isMutable() {
        return true;
    }

    @Override
    boolean runsUserCode() {
        return elements.runsUserCode();
    }

    /** {@code Array.get} is a native call, which costs more than writing the element. */
    private static @Nullable Object element(Object array, int i) {
        if (array instanceof Object[] objects) {
            return objects[i];
        } else if (array instanceof int[] ints) {
            return ints[i];
        } else if (array instanceof long[] longs) {
            return longs[i];
        } else if (array instanceof double[] doubles) {
            return doubles[i];
        }
        return Array.get(array, i);
    }
}
