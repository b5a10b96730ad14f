package dev.eces.core;

/**
 * A group of reads and changes on one thread. Reads hold their locks until the close, and changes are queued and commit
 * as one at the close.
 *
 * <p>try-with-resources cannot see an exception in its block, so it commits what was queued before the exception. Use
 * {@link Controller#atomically(Runnable)} where an exception must drop the changes.
 */
public interface MapperSpace extends AutoCloseable {

    /**
     * Frees the read locks, commits, and runs the listeners with all that they cause. Does nothing for a space that
     * joined another, or that is already closed. Only the thread that opened the space may call it.
     *
     * <p>Blocks until it has the write locks, up to the lock timeout. If an entity listener is due, it then waits as
     * long again for the world, and so for every read lock. If it overfilled the async queue, it waits for room until
     * it gets some or is interrupted.
     *
     * @throws dev.eces.core.exceptions.MapperException if the commit is refused: nothing has changed then
     */
    @Override
    void close();
}
