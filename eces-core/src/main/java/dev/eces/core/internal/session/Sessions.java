package dev.eces.core.internal.session;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calling thread's session in one world.
 *
 * <p>A thread holds its session weakly, and strongly only while it has a space open. Otherwise every thread that ever
 * used a world would keep it, and its users' class loaders, alive. An idle session has no state, so losing it is
 * harmless. For the same reason the thread-local values are of JDK types only.
 *
 * <p>A busy thread gets a new session now and then. A new one is young, so storing a reference in it costs no fence in
 * the collector's barrier; and it lies in its thread's own allocation buffer, whereas a collection can move an old one
 * onto a cache line that another thread uses.
 */
final class Sessions {
    private static final int WEAK = 0;
    private static final int STRONG = 1;
    private static final int RECENT = 64;
    private static final int CHANGES_PER_SESSION = 1 << 14;
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Session[].class);

    private static final ThreadLocal<List<WeakReference<Session>>> IN_ALL_WORLDS =
            ThreadLocal.withInitial(ArrayList::new);

    private final World world;

    @SuppressWarnings("ThreadLocalUsage") // One for each world is the point.
    private final ThreadLocal<@Nullable Object @Nullable []> handles = new ThreadLocal<>();

    /**
     * A shorter way than the thread-local's, read without a fence because a session's thread is final. A living thread
     * never loses its cell to another: if its thread-locals were erased, it would lose its open space with it.
     */
    private final @Nullable Session[] recent = new Session[RECENT];

    /** The sessions of all threads, for the close to wait for. */
    private final Set<WeakReference<Session>> known = ConcurrentHashMap.newKeySet();

    private final ReferenceQueue<Session> collected = new ReferenceQueue<>();

    Sessions(World world) {
        this.world = world;
    }

    Session current() {
        Thread thread = Thread.currentThread();
        Session session = recent[placeOf(thread)];
        if (session == null || session.thread != thread) {
            session = lookUp();
        }
        return readied(session);
    }

    /** Returns the calling thread's session if it has one, without counting that as a use of the library. */
    @Nullable
    Session existing() {
        Thread thread = Thread.currentThread();
        Session session = recent[placeOf(thread)];
        return session != null && session.thread == thread ? session : inThreadLocal();
    }

    private static int placeOf(Thread thread) {
        return (int) thread.getId() & (RECENT - 1);
    }

    private static Session readied(Session session) {
        if (session.spaceIsPutOff) {
            session.quickCall.openSpace();
        }
        return session;
    }

    private Session lookUp() {
        Session session = inThreadLocal();
        return session != null ? session : create();
    }

    private @Nullable Session inThreadLocal() {
        @Nullable Object[] handle = handles.get();
        if (handle != null && handle[WEAK] instanceof WeakReference<?> weak && weak.get() instanceof Session session) {
            return session;
        }
        return null;
    }

    /** For the start of a user's call only: no frame further out can then hold a session that is idle. */
    Session currentOrRenewed() {
        Session session = current();
        return ++session.changesBegun > CHANGES_PER_SESSION && session.isIdle() ? create() : session;
    }

    private Session create() {
        @Nullable Object[] handle = new Object[2];
        Session session = new Session(world, handle);
        WeakReference<Session> weak = new WeakReference<>(session, collected);
        for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
            known.remove(gone);
        }
        known.add(weak);
        handle[WEAK] = weak;
        handles.set(handle);
        offerAsRecent(session);
        remember(weak);
        return session;
    }

    private void offerAsRecent(Session session) {
        int place = placeOf(session.thread);
        Session present = recent[place];
        boolean free = present == null || present.thread == session.thread || !present.thread.isAlive();
        // A pool erases its workers' thread-locals between tasks, and ofThisThread would then miss a session kept here.
        if (free && !(session.thread instanceof ForkJoinWorkerThread)) {
            CELL.compareAndSet(recent, place, present, session);
        }
    }

    /** Prunes only when the list has doubled, so that a thread which uses many worlds takes linear time. */
    private void remember(WeakReference<Session> added) {
        List<WeakReference<Session>> all = IN_ALL_WORLDS.get();
        if (Integer.bitCount(all.size()) == 1) {
            all.removeIf(earlier -> {
                Session other = earlier.get();
                return other == null || other.world == world || (!other.world.closing.isOpen() && other.isIdle());
            });
        }
        all.add(added);
    }

    static void pin(@Nullable Object[] handle, @Nullable Session session) {
        handle[STRONG] = session;
    }

    /** Returns the calling thread's sessions in all worlds. */
    static List<Session> ofThisThread() {
        return IN_ALL_WORLDS.get().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .map(Sessions::readied)
                .toList();
    }

    /** Returns the sessions of all threads in this world. */
    List<Session> all() {
        return known.stream().map(WeakReference::get).filter(Objects::nonNull).toList();
    }

    /** Visits them as {@link #existing} would find them. */
    static void forEachOfThisThread(Consumer<Session> action) {
        for (WeakReference<Session> weak : IN_ALL_WORLDS.get()) {
            Session session = weak.get();
            if (session != null) {
                action.accept(session);
            }
        }
    }
}
