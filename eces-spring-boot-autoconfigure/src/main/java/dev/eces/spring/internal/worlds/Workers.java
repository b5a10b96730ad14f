package dev.eces.spring.internal.worlds;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The threads that all worlds share. None is started before there is work. Thread-safe.
 *
 * <p>Brief tasks take turns on as many threads as there are cores, so a thousand ticks that are due together start no
 * thousand threads. A task that turns out to be held up stops counting, and another thread takes its turn. Its {@link
 * Lane} remembers that, and its next task gets a thread at once. So a slow world delays the others once, for moments.
 */
public final class Workers implements AutoCloseable {
    private static final Logger logger = LoggerFactory.getLogger(Workers.class);
    private static final int TURNS = Math.max(2, Runtime.getRuntime().availableProcessors());
    private static final long BRIEF = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long WATCH_PERIOD = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long HELD_UP_WAITING = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long HELD_UP_RUNNING = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long IDLE_LIFE = TimeUnit.SECONDS.toNanos(10);

    /** When one stall holds up every task, more threads do not help. So each makes the next one wait longer. */
    private static final long PATIENCE_PER_HELD_UP = TimeUnit.MILLISECONDS.toNanos(1);

    private final @Nullable ClassLoader loader;
    private final ScheduledThreadPoolExecutor timer;

    // All guarded by this, as is the state of lanes.
    private final Deque<Job> waiting = new ArrayDeque<>();
    private final List<Worker> inTurn = new ArrayList<>();
    private final Deque<Worker> idleNewestFirst = new ArrayDeque<>();
    private int heldUp;
    private int started;
    private boolean watching;
    private boolean closed;

    private record Job(Lane lane, Runnable task) {}

    /** Creates them. If there will be ticks, the timer's thread keeps the JVM alive, as a tick loop's does. */
    public Workers(@Nullable ClassLoader loader, boolean keepsTheJvmAlive) {
        this.loader = loader;
        this.timer = new ScheduledThreadPoolExecutor(
                1,
                task -> newThread("eces-worlds-timer", task, !keepsTheJvmAlive),
                new ThreadPoolExecutor.DiscardPolicy());
        timer.setRemoveOnCancelPolicy(true);
    }

    /** Returns a lane for tasks that are mostly brief. While it runs one, a thread has the label in its name. */
    public Executor briefLane(int width, String label) {
        return new Lane(width, false, label);
    }

    /** Returns a lane for tasks that mostly wait, each of which gets a thread at once. */
    public Executor blockingLane(int width) {
        return new Lane(width, true, "");
    }

    /** Hands a task to a lane after a delay. Returns what cancels that. */
    public Runnable schedule(long delayNanos, Executor lane, Runnable task) {
        Future<?> due = timer.schedule(() -> lane.execute(task), delayNanos, TimeUnit.NANOSECONDS);
        return () -> due.cancel(false);
    }

    /** Drops what is scheduled. Tasks that are running or handed over still end, and then their threads do. */
    @Override
    public synchronized void close() {
        closed = true;
        timer.shutdownNow();
        waiting.forEach(job -> hand(job, false));
        waiting.clear();
        idleNewestFirst.forEach(worker -> LockSupport.unpark(worker.thread));
    }

    private void dispatch(Job job) {
        if (job.lane().slow || closed) {
            hand(job, false);
        } else {
            waiting.add(job);
            fillTurns();
        }
    }

    private void fillTurns() {
        while (inTurn.size() < TURNS && !waiting.isEmpty()) {
            hand(waiting.remove(), true);
        }
        if (!waiting.isEmpty() && !watching) {
            watching = true;
            Future<?> unused = timer.schedule(this::watch, WATCH_PERIOD, TimeUnit.NANOSECONDS);
        }
    }

    private synchronized void watch() {
        watching = false;
        long now = System.nanoTime();
        long patience = heldUp * PATIENCE_PER_HELD_UP;
        inTurn.removeIf(worker -> worker.loseTurnIfHeldUp(now - patience));
        fillTurns();
    }

    private void hand(Job job, boolean takesATurn) {
        Worker worker = idleNewestFirst.poll();
        boolean isNew = worker == null;
        if (worker == null) {
            worker = new Worker("eces-worlds-" + ++started);
        }
        worker.next = job;
        if (isNew) {
            worker.thread.start();
        } else if (worker.thread != Thread.currentThread()) {
            LockSupport.unpark(worker.thread);
        }
        if (takesATurn) {
            inTurn.add(worker);
        }
    }

    private Thread newThread(String name, Runnable task, boolean daemon) {
        Thread thread = new Thread(null, task, name, 0, false);
        thread.setDaemon(daemon);
        thread.setContextClassLoader(loader);
        return thread;
    }

    /** Tasks of one kind, begun in order, with a limit on how many run at once. */
    private final class Lane implements Executor {
        private final int width;
        private final boolean blocking;
        private final String label;
        private final Deque<Runnable> overflow = new ArrayDeque<>(1);
        private int running;
        private boolean slow;

        Lane(int width, boolean blocking, String label) {
            this.width = width;
            this.blocking = blocking;
            this.slow = blocking;
            this.label = label;
        }

        @Override
        public void execute(Runnable task) {
            synchronized (Workers.this) {
                if (running < width) {
                    dispatch(new Job(this, task));
                    running++;
                } else {
                    overflow.add(task);
                }
            }
        }

        void ended(long nanos) {
            slow = blocking || nanos > BRIEF;
            Runnable next = overflow.poll();
            if (next == null) {
                running--;
            } else {
                dispatch(new Job(this, next));
            }
        }
    }

    private final class Worker {
        private final String name;
        private final Thread thread;
        private volatile @Nullable Job next;
        private volatile long since;
        private volatile boolean inTask;
        private boolean lostItsTurn;

        Worker(String name) {
            this.name = name;
            this.thread = newThread(name, this::work, true);
        }

        boolean loseTurnIfHeldUp(long now) {
            // A thread that reads from a socket is runnable too.
            long limit = thread.getState() == Thread.State.RUNNABLE ? HELD_UP_RUNNING : HELD_UP_WAITING;
            if (inTask && now - since > limit) {
                lostItsTurn = true;
                heldUp++;
            }
            return lostItsTurn;
        }

        private void work() {
            while (awaitJob()) {
                runNext();
            }
        }

        // A method of its own, so that no frame of an idle thread holds a world.
        private void runNext() {
            Job job = next;
            if (job == null) {
                return;
            }
            next = null;
            relabel(job.lane().label);
            since = System.nanoTime();
            inTask = true;
            try {
                job.task().run();
            } catch (Throwable failure) {
                logger.error("A task of a world failed", failure);
            }
            inTask = false;
            finish(job, System.nanoTime() - since);
        }

        private void finish(Job job, long nanos) {
            Thread.interrupted();
            synchronized (Workers.this) {
                inTurn.remove(this);
                if (lostItsTurn) {
                    lostItsTurn = false;
                    heldUp--;
                }
                idleNewestFirst.push(this);
                job.lane().ended(nanos);
                fillTurns();
            }
        }

        private boolean awaitJob() {
            if (next == null) {
                relabel("");
            }
            long start = System.nanoTime();
            while (next == null) {
                long left = IDLE_LIFE - (System.nanoTime() - start);
                if (left <= 0 || timer.isShutdown()) {
                    synchronized (Workers.this) {
                        return !idleNewestFirst.removeLastOccurrence(this);
                    }
                }
                LockSupport.parkNanos(this, left);
                Thread.interrupted();
            }
            return true;
        }

        // Logs, thread dumps and the messages on who holds a lock then name the world.
        private void relabel(String label) {
            String wanted = label.isEmpty() ? name : name + " " + label;
            if (!wanted.equals(thread.getName())) {
                thread.setName(wanted);
            }
        }
    }
}
