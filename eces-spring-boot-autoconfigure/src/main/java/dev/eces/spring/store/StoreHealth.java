package dev.eces.spring.store;

import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.health.HealthCheck;
import dev.eces.spring.internal.health.HealthRegistrar;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;

/** The store's health: down while the context's own world refuses changes, or an outage makes any world do so. */
final class StoreHealth implements HealthCheck {
    private final StoreProbe store;

    StoreHealth(StoreProbe store) {
        this.store = store;
    }

    @Override
    public Verdict check() {
        StoreProbe.Reading now = store.readAll();
        Map<String, Object> details = new LinkedHashMap<>();
        if (now.world() != null) {
            details.put("world", now.world());
        }
        details.put("location", now.location());
        details.put("state", now.state().name().toLowerCase(Locale.ROOT));
        details.put("backlog", now.backlog());
        if (now.problem() != null) {
            details.put("problem", now.problem());
        }
        return new Verdict(now.state().isAccepting(), details);
    }

    static final class Registrar extends HealthRegistrar {
        Registrar(Environment environment, @Nullable ClassLoader loader) {
            super("ecesStore", "ecesStoreHealth", environment, loader);
        }
    }
}
