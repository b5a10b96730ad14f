package dev.eces.spring.internal.calls;

/** How a call ended. */
public sealed interface Reply {
    /** The method returned. Without a result, the JSON is {@code null}. */
    record Returned(String json) implements Reply {}

    /** The method threw. */
    record Threw(Thrown thrown) implements Reply {}

    /** There is no answer. The reason is one or more sentences, with the way out. */
    record Unavailable(String reason, boolean mayHaveRun) implements Reply {}

    /** The world does not exist. */
    record NoSuchWorld() implements Reply {}
}
