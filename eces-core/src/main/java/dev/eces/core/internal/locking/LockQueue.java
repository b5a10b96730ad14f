package dev.eces.core.internal.locking;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;

/** The threads that wait for one lock, oldest ticket first. Guarded by the wait room's mutex. */
final class LockQueue {
    private static final Comparator<Waiter> ORDER =
            Comparator.comparingLong(Waiter::ticket).thenComparingLong(Waiter::arrival);

    /** A reader's ticket is older than its arrival when it took over a writer's. */
    record Waiter(Thread thread, long ticket, long arrival) {}

    private final NavigableSet<Waiter> readers = new TreeSet<>(ORDER);
    private final NavigableSet<Waiter> writers = new TreeSet<>(ORDER);
    private long firstWriterSince;

    void addReader(Waiter reader) {
        readers.add(reader);
    }

    void removeReader(Waiter reader) {
        readers.remove(reader);
        wakeWriter();
    }

    void addWriter(Waiter writer) {
        writers.add(writer);
        if (isFirstWriter(writer)) {
            firstWriterSince = System.nanoTime();
        }
    }

    void removeWriter(Waiter writer) {
        if (isFirstWriter(writer)) {
            firstWriterSince = System.nanoTime();
        }
        writers.remove(writer);
    }

    boolean isEmpty() {
        return readers.isEmpty() && writers.isEmpty();
    }

    long oldestWriter() {
        return writers.isEmpty() ? Long.MAX_VALUE : writers.first().ticket();
    }

    boolean admitsReader(Waiter reader, Wait wait) {
        return reader.ticket() <= oldestWriter() || wait.hasOutlasted(firstWriterSince);
    }

    boolean admitsWriter(Waiter writer, Wait wait) {
        return (isFirstWriter(writer) && !isAReadersTurn()) || wait.hasOutlasted(firstWriterSince);
    }

    /** Wakes those whose turn it is, and only those, so that a long queue costs no more a step than a short one. */
    void wakeNext() {
        long oldestWriter = oldestWriter();
        for (Waiter reader : readers) {
            if (reader.ticket() > oldestWriter) {
                break;
            }
            LockSupport.unpark(reader.thread());
        }
        wakeWriter();
    }

    void wakeAllWriters() {
        writers.forEach(writer -> LockSupport.unpark(writer.thread()));
    }

    private void wakeWriter() {
        if (!writers.isEmpty() && !isAReadersTurn()) {
            LockSupport.unpark(writers.first().thread());
        }
    }

    private boolean isFirstWriter(Waiter writer) {
        return writers.first().arrival() == writer.arrival();
    }

    private boolean isAReadersTurn() {
        return !readers.isEmpty() && readers.first().ticket() <= oldestWriter();
    }
}
