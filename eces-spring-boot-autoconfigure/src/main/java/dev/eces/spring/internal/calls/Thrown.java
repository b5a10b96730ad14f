package dev.eces.spring.internal.calls;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An exception as plain data of bounded size. It is flat, so it follows the rules for values itself.
 *
 * @param parts the exception, and then its causes and suppressed ones, each after the one that it belongs to
 */
public record Thrown(List<Part> parts) {
    /**
     * One exception.
     *
     * @param properties what it holds beside its message
     * @param owner the index of the part that it belongs to, or -1 for the first
     * @param suppressed whether its owner suppressed it, rather than being caused by it
     */
    public record Part(
            String type,
            @Nullable String message,
            Map<String, String> properties,
            List<Frame> stack,
            int owner,
            boolean suppressed) {}

    /** A line of a stack trace. */
    public record Frame(
            String type, String method, @Nullable String file, int line) {}
}
