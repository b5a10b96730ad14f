package dev.eces.core.engine;

import dev.eces.core.Entity;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The class that {@link Loops} copies. It must have no state, no lambda and no nested class. */
@SuppressWarnings("unchecked")
final class PlainLoop implements Loop {

    @Override
    public void process(IteratingSystem system, Object[] entities, int size, float deltaTime, EntityFailures failures) {
        for (int i = 0; i < size; i++) {
            if (!visit(system, (Entity) entities[i], deltaTime, failures)) {
                return;
            }
        }
    }

    @Override
    public void process(IteratingSystem system, Iterable<Entity> entities, float deltaTime, EntityFailures failures) {
        for (Entity entity : entities) {
            if (!visit(system, entity, deltaTime, failures)) {
                return;
            }
        }
    }

    /** Returns whether the loop may go on. */
    private static boolean visit(IteratingSystem system, Entity entity, float deltaTime, EntityFailures failures) {
        try {
            system.processEntity(entity, deltaTime);
            return true;
        } catch (Throwable failure) {
            return failures.add(entity, failure);
        }
    }

    @Override
    public <A> void each(Consumer<A> action, Object[][] columns, int from, int to) {
        Object[] a = columns[0];
        for (int i = from; i < to; i++) {
            action.accept((A) a[i]);
        }
    }

    @Override
    public <A, B> void each(BiConsumer<A, B> action, Object[][] columns, int from, int to) {
        Object[] a = columns[0];
        Object[] b = columns[1];
        for (int i = from; i < to; i++) {
            action.accept((A) a[i], (B) b[i]);
        }
    }

    @Override
    public <A, B, C> void each(Query3.Action<A, B, C> action, Object[][] columns, int from, int to) {
        Object[] a = columns[0];
        Object[] b = columns[1];
        Object[] c = columns[2];
        for (int i = from; i < to; i++) {
            action.accept((A) a[i], (B) b[i], (C) c[i]);
        }
    }

    @Override
    public <A, B, C, D> void each(Query4.Action<A, B, C, D> action, Object[][] columns, int from, int to) {
        Object[] a = columns[0];
        Object[] b = columns[1];
        Object[] c = columns[2];
        Object[] d = columns[3];
        for (int i = from; i < to; i++) {
            action.accept((A) a[i], (B) b[i], (C) c[i], (D) d[i]);
        }
    }
}
