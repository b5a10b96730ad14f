package dev.eces.spring.internal.health;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs who stalls one world, with the stack: once for a stall, and ever more rarely for one culprit. For one thread. */
final class StallWarnings {
    private static final Logger logger = LoggerFactory.getLogger("dev.eces.watchdog");

    /** Past this many culprits, further ones share one count. */
    private static final int MOST_CULPRITS = 64;

    private final Map<String, Long> timesByCulprit = new HashMap<>();
    private long timesOfLatest;

    /** A stall that turns health down is never left out: whoever is called for it needs the stack. */
    void warn(Stall stall, String problem, boolean stuck) {
        if (stall.logged().get()) {
            return;
        }
        if (!stall.counted().getAndSet(true)) {
            String culprit = culprit(stall);
            boolean fits = timesByCulprit.size() < MOST_CULPRITS || timesByCulprit.containsKey(culprit);
            timesOfLatest = timesByCulprit.merge(fits ? culprit : "", 1L, Long::sum);
        }
        if (stuck || Long.bitCount(timesOfLatest) == 1) {
            stall.logged().set(true);
            logger.warn(
                    stall.hold()
                            ? "{} by {} (time {}). Move slow work to an async listener.{}"
                            : "{}, held by {} (time {}). Close mapper spaces promptly, and move slow work to an async listener.{}",
                    problem,
                    stall.holder(),
                    timesOfLatest,
                    stacks(stall));
        }
    }

    // Threads of a pool take turns at the same slow code, so the code tells culprits apart and the thread does not.
    private static String culprit(Stall stall) {
        Class<?> system = stall.system();
        if (system != null) {
            return system.getName();
        }
        return Arrays.stream(stall.holders().get(0).getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> Stream.of("java.", "jdk.", "sun.").noneMatch(name::startsWith))
                .findFirst()
                .orElse("");
    }

    private static String stacks(Stall stall) {
        StringBuilder text = new StringBuilder();
        stall.holders().stream().limit(Stall.MOST_NAMED).forEach(thread -> {
            text.append(System.lineSeparator())
                    .append("Stack of ")
                    .append(Stall.name(thread))
                    .append(':');
            for (StackTraceElement frame : thread.getStackTrace()) {
                text.append(System.lineSeparator()).append("\tat ").append(frame);
            }
        });
        return text.toString();
    }
}
