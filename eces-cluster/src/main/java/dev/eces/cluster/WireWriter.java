package dev.eces.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes what a {@link WireReader} reads. */
final class WireWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    WireWriter tag(char tag) {
        room(1).put((byte) tag);
        return this;
    }

    WireWriter flag(boolean value) {
        return tag(value ? '1' : '0');
    }

    WireWriter number(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    WireWriter wide(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    WireWriter bytes(byte[] bytes) {
        room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
        return this;
    }

    /** UTF-8 would turn half a surrogate pair into a question mark. Such a text goes as chars, after a negative length. */
    WireWriter text(String text) {
        if (isWellFormed(text)) {
            return bytes(text.getBytes(UTF_8));
        }
        room(Integer.BYTES + text.length() * Character.BYTES).putInt(-text.length());
        text.chars().forEach(unit -> buffer.putChar((char) unit));
        return this;
    }

    WireWriter optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    <T> WireWriter list(List<T> elements, Consumer<T> writer) {
        number(elements.size());
        elements.forEach(writer);
        return this;
    }

    WireWriter map(Map<String, String> entries) {
        number(entries.size());
        entries.forEach((key, value) -> text(key).text(value));
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static boolean isWellFormed(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isSurrogate(text.charAt(at)) && Character.isBmpCodePoint(text.codePointAt(at++))) {
                return false;
            }
        }
        return true;
    }

    private ByteBuffer room(int size) {
        if (buffer.remaining() < size) {
            buffer = ByteBuffer.allocate(buffer.capacity() + Math.max(size, buffer.capacity() / 2))
                    .put(buffer.flip());
        }
        return buffer;
    }
}
