package dev.eces.core.engine;

import dev.eces.core.Entity;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The inner loops of queries and iterating systems. {@link Loops} explains why they stand apart. */
interface Loop {

    /** For rows that keep still, as they do in a tick. */
    void process(IteratingSystem system, Object[] entities, int size, float deltaTime, EntityFailures failures);

    /** For an update that is called by hand, where rows move as soon as an entity leaves. */
    void process(IteratingSystem system, Iterable<Entity> entities, float deltaTime, EntityFailures failures);

    <A> void each(Consumer<A> action, Object[][] columns, int from, int to);

    <A, B> void each(BiConsumer<A, B> action, Object[][] columns, int from, int to);

    <A, B, C> void each(Query3.Action<A, B, C> action, Object[][] columns, int from, int to);

    <A, B, C, D> void each(Query4.Action<A, B, C, D> action, Object[][] columns, int from, int to);
}
