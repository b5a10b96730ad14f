package dev.eces.spring.internal.calls;

import dev.eces.spring.worlds.WorldUnavailableException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an exception into a {@link Thrown}. Causes come before suppressed ones, since there is room for only so many. */
final class Capture {
    static final int LONGEST_OTHER_TEXT = 8 * 1024;

    private static final int LONGEST_FIRST_TEXT = 512 * 1024;
    private static final int MOST_PARTS = 20;
    private static final int MOST_FRAMES = 100;
    private static final String MAY_HAVE_RUN = WorldUnavailableException.class.getName() + ".mayHaveRun";

    private final List<Thrown.Part> parts = new ArrayList<>();
    private final List<Throwable> sources = new ArrayList<>();
    private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private Capture() {}

    /** If a called method threw it, then that call ran, whatever the exception says of a call that the method made. */
    static Thrown of(Throwable failure, boolean byTheMethod) {
        Capture capture = new Capture();
        capture.addChain(failure, -1, false);
        for (int i = 0; i < capture.sources.size(); i++) {
            for (Throwable suppressed : capture.sources.get(i).getSuppressed()) {
                capture.addChain(suppressed, i, true);
            }
        }
        if (byTheMethod && failure instanceof WorldUnavailableException) {
            capture.parts.get(0).properties().put(MAY_HAVE_RUN, "true");
        }
        return new Thrown(List.copyOf(capture.parts));
    }

    static @Nullable String messageOf(Throwable failure, int longest) {
        try {
            return cut(failure.getMessage(), longest);
        } catch (RuntimeException e) {
            return "(its getMessage threw " + e.getClass().getName() + ")";
        }
    }

    private static @Nullable String cut(@Nullable String text, int longest) {
        return text == null || text.length() <= longest ? text : text.substring(0, longest) + "…";
    }

    private void addChain(Throwable first, int owner, boolean suppressed) {
        Throwable next = first;
        for (int link = 0; next != null && parts.size() < MOST_PARTS && seen.add(next); link++) {
            add(next, link == 0 ? owner : parts.size() - 1, link == 0 && suppressed);
            next = next.getCause();
        }
    }

    private void add(Throwable failure, int owner, boolean suppressed) {
        int longest = parts.isEmpty() ? LONGEST_FIRST_TEXT : LONGEST_OTHER_TEXT;
        Map<String, String> properties = new LinkedHashMap<>();
        ExceptionClass.of(failure.getClass()).capture(failure, properties, longest);
        ExceptionClass.HTTP.capture(failure, properties, longest);
        List<Thrown.Frame> stack = Stream.of(failure.getStackTrace())
                .limit(MOST_FRAMES)
                .map(frame -> new Thrown.Frame(
                        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber()))
                .toList();
        parts.add(new Thrown.Part(
                failure.getClass().getName(), messageOf(failure, longest), properties, stack, owner, suppressed));
        sources.add(failure);
    }
}
