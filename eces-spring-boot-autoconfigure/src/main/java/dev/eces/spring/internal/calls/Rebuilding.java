package dev.eces.spring.internal.calls;

import dev.eces.spring.worlds.WorldCallException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Thrown} into an exception again, on the caller's thread. */
final class Rebuilding {
    private final @Nullable ClassLoader loader;

    Rebuilding(@Nullable ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns an instance of one of the allowed classes, among which is {@link RuntimeException}. */
    Throwable rebuild(String world, Thrown thrown, List<Class<?>> allowed) {
        List<Thrown.Part> parts = thrown.parts();
        @Nullable Throwable[] made = new Throwable[parts.size()];
        for (int i = parts.size() - 1; i >= 0; i--) {
            Throwable cause = null;
            Deque<Throwable> suppressed = new ArrayDeque<>();
            for (int other = i + 1; other < parts.size(); other++) {
                if (parts.get(other).owner() == i && parts.get(other).suppressed()) {
                    suppressed.add(Objects.requireNonNull(made[other]));
                } else if (parts.get(other).owner() == i) {
                    cause = made[other];
                }
            }
            Throwable failure = make(parts.get(i), cause, i == 0 ? allowed : List.of(Throwable.class));
            suppressed.forEach(failure::addSuppressed);
            Stream<StackTraceElement> remote = parts.get(i).stack().stream()
                    .map(frame -> new StackTraceElement(frame.type(), frame.method(), frame.file(), frame.line()));
            failure.setStackTrace(
                    (i == 0 ? Stream.concat(remote, callersFrames(world)) : remote).toArray(StackTraceElement[]::new));
            made[i] = failure;
        }
        return Objects.requireNonNull(made[0]);
    }

    private Throwable make(Thrown.Part part, @Nullable Throwable cause, List<Class<?>> allowed) {
        Class<?> type = load(part.type());
        Throwable same = null;
        if (type != null
                && Throwable.class.isAssignableFrom(type)
                && allowed.stream().anyMatch(each -> each.isAssignableFrom(type))) {
            same = ExceptionClass.of(type).rebuild(part, cause, this::load);
        }
        if (same == null) {
            same = ExceptionClass.HTTP.standIn(part, cause);
        }
        return same != null
                ? same
                : new WorldCallException(
                        part.type() + (part.message() == null ? "" : ": " + part.message()), part.type(), cause);
    }

    /** Does not initialize the class, so none of its code runs before it is known to be an exception. */
    private @Nullable Class<?> load(String name) {
        for (ClassLoader each : new ClassLoader[] {loader, Rebuilding.class.getClassLoader()}) {
            try {
                return Class.forName(name, false, each);
            } catch (ClassNotFoundException | LinkageError e) {
                // The other side may have classes that this one lacks.
            }
        }
        return null;
    }

    private static Stream<StackTraceElement> callersFrames(String world) {
        String own = Rebuilding.class.getName();
        return Stream.concat(
                Stream.of(new StackTraceElement("dev.eces.spring.worlds.Worlds", "in", "world " + world, -1)),
                Stream.of(new Throwable().getStackTrace())
                        .dropWhile(frame -> frame.getClassName().equals(own)));
    }
}
