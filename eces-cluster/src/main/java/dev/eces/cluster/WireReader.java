package dev.eces.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link WireWriter} wrote. A damaged length throws before anything is allocated for it. */
final class WireReader {
    private final byte[] source;
    private final ByteBuffer buffer;

    WireReader(byte[] source) {
        this.source = source;
        this.buffer = ByteBuffer.wrap(source);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    char tag() {
        return (char) Byte.toUnsignedInt(buffer.get());
    }

    boolean flag() {
        return tag() == '1';
    }

    int number() {
        return buffer.getInt();
    }

    long wide() {
        return buffer.getLong();
    }

    byte[] bytes() {
        byte[] bytes = new byte[fitting(number())];
        buffer.get(bytes);
        return bytes;
    }

    String text() {
        int length = number();
        if (length >= 0) {
            int start = buffer.position();
            buffer.position(start + fitting(length));
            return new String(source, start, length, UTF_8);
        }
        char[] units = new char[fitting(-length)];
        for (int i = 0; i < units.length; i++) {
            units[i] = buffer.getChar();
        }
        return new String(units);
    }

    @Nullable
    String optionalText() {
        return flag() ? text() : null;
    }

    <T> List<T> list(Supplier<T> reader) {
        int size = fitting(number());
        List<T> elements = new ArrayList<>(size);
        while (elements.size() < size) {
            elements.add(reader.get());
        }
        return elements;
    }

    Map<String, String> map() {
        Map<String, String> entries = new LinkedHashMap<>();
        for (int left = fitting(number()); left > 0; left--) {
            entries.put(text(), text());
        }
        return entries;
    }

    private int fitting(int length) {
        if (length < 0 || length > buffer.remaining()) {
            throw new IllegalArgumentException("A message is damaged: it ends before " + length + " more elements.");
        }
        return length;
    }
}
