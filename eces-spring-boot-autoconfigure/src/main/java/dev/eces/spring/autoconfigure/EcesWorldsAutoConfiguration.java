package dev.eces.spring.autoconfigure;

import dev.eces.spring.internal.SystemRoster;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;

/** Offers {@code Worlds}, and runs the per-world beans in each. It starts no thread until a world is named. */
@AutoConfiguration(after = {EcesAutoConfiguration.class, EcesStoreAutoConfiguration.class})
@ConditionalOnBean(SystemRoster.class)
@ImportByName({"dev.eces.spring.scope.ScopeConfiguration", "dev.eces.spring.scope.NodeConfiguration"})
public final class EcesWorldsAutoConfiguration {
    EcesWorldsAutoConfiguration() {}
}
