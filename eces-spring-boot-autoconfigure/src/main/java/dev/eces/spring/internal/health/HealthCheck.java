package dev.eces.spring.internal.health;

import java.util.Map;

/** What a health indicator says, in terms that need no actuator. A {@link HealthRegistrar} shows a bean of it to Boot. */
@FunctionalInterface
public interface HealthCheck {

    /** Must not wait for a world, a database or another node. */
    Verdict check();

    /** The status, and the details in the order in which they are shown. */
    record Verdict(boolean up, Map<String, Object> details) {}
}
