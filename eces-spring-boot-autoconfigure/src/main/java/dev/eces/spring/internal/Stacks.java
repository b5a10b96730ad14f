package dev.eces.spring.internal;

import dev.eces.core.Controller;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** What a thread's stack tells of its part in a shutdown, which neither the JVM nor the controller tells otherwise. */
public final class Stacks {
    private static final String CORE = Controller.class.getPackageName() + ".";

    private Stacks() {}

    /** Returns whether the current thread is in a listener, an update or anything else that a world has called. */
    public static boolean isCalledByAWorld() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith(CORE)));
    }

    public static boolean isCalledByAWorld(Thread thread) {
        return isInAWorld(thread.getStackTrace());
    }

    public static boolean isIn(Thread thread, Class<?> type, String method) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(type.getName())
                        && frame.getMethodName().equals(method));
    }

    /** Returns whether a thread is in {@code System.exit}, where it waits for the shutdown hooks and never returns. */
    public static boolean isExiting(Thread thread) {
        return isIn(thread, Runtime.class, "exit");
    }

    /** Returns whether anything that a world has called is in {@code System.exit}. Virtual threads are not seen. */
    public static boolean isAWorldsCallExiting() {
        return inAWorldAtExit().anyMatch(Stacks::isExiting);
    }

    /** Returns the platform threads that are in any world's code, or none unless the JVM is ending. */
    public static Stream<Thread> inAWorldAtExit() {
        if (!isTheJvmEnding()) {
            return Stream.empty();
        }
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> isInAWorld(thread.getValue()))
                .map(Map.Entry::getKey);
    }

    // Reading all stacks stops every thread, which is too dear for each world that goes to sleep.
    private static boolean isTheJvmEnding() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException ending) {
            return true;
        }
    }

    /** Returns whether a thread waits for a lock, or for a world to itself. */
    public static boolean waitsInAWorld(Thread thread) {
        Thread.State state = thread.getState();
        return (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)
                && Arrays.stream(thread.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .filter(name -> !name.startsWith("java.") && !name.startsWith("jdk."))
                        .limit(1)
                        .anyMatch(name -> name.startsWith(CORE));
    }

    private static boolean isInAWorld(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().startsWith(CORE));
    }
}
