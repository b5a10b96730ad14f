package dev.eces.cluster;

import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesStoreAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesWorldsAutoConfiguration;
import dev.eces.spring.internal.SystemRoster;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;

/** Makes the application a node of a cluster, if it has seeds or a discovery method. Otherwise it does nothing. */
@AutoConfiguration(
        after = EcesAutoConfiguration.class,
        before = {EcesStoreAutoConfiguration.class, EcesWorldsAutoConfiguration.class})
@Conditional(OnSeedsOrDiscovery.class)
@ConditionalOnBean(SystemRoster.class)
@Import(ClusterConfiguration.class)
public final class EcesClusterAutoConfiguration {
    EcesClusterAutoConfiguration() {}
}
