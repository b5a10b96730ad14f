package dev.eces.cluster;

import dev.eces.spring.internal.health.HealthCheck;
import dev.eces.spring.internal.health.HealthRegistrar;
import dev.eces.spring.internal.worlds.Members;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;

/** Up while this node is a full member. The trouble of other nodes shows only in the details. */
final class ClusterHealth implements HealthCheck {
    private final Members cluster;
    private final BooleanSupplier givenUp;

    ClusterHealth(Members cluster, BooleanSupplier givenUp) {
        this.cluster = cluster;
        this.givenUp = givenUp;
    }

    @Override
    public Verdict check() {
        List<Members.Member> members = cluster.members();
        String state = givenUp.getAsBoolean()
                ? "given-up"
                : members.stream()
                        .filter(Members.Member::self)
                        .map(Members.Member::status)
                        .findFirst()
                        .orElse("joining");
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("state", state);
        details.put("members", members);
        return new Verdict(state.equals("up"), details);
    }

    static final class Registrar extends HealthRegistrar {
        Registrar(Environment environment, @Nullable ClassLoader loader) {
            super("cluster", "ecesClusterHealth", environment, loader);
        }
    }
}
