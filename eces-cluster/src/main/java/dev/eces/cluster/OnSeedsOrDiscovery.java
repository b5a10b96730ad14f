package dev.eces.cluster;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches if the settings say how to find other nodes. */
final class OnSeedsOrDiscovery extends SpringBootCondition {
    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ClusterProperties properties =
                Binder.get(context.getEnvironment()).bindOrCreate("eces.cluster", ClusterProperties.class);
        return properties.seeds().isEmpty() && !properties.hasDiscovery()
                ? ConditionOutcome.noMatch("eces.cluster has neither seeds nor a discovery method")
                : ConditionOutcome.match("eces.cluster has seeds or a discovery method");
    }
}
