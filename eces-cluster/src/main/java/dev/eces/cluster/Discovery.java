package dev.eces.cluster;

import dev.eces.spring.internal.WiringException;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.apache.pekko.actor.ActorSystem;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;

/** Pekko Management's Cluster Bootstrap, which an application adds itself, and so is known only by name. */
final class Discovery {
    private static final List<String> EXTENSIONS = List.of(
            "org.apache.pekko.management.javadsl.PekkoManagement",
            "org.apache.pekko.management.cluster.bootstrap.ClusterBootstrap");

    private final ClassLoader loader;

    Discovery(ClassLoader loader) {
        this.loader = loader;
        if (!EXTENSIONS.stream().allMatch(name -> ClassUtils.isPresent(name, loader))) {
            throw new WiringException(
                    "A discovery method is set under eces.cluster.pekko, but Pekko's Cluster Bootstrap is missing.",
                    "Add org.apache.pekko:pekko-management-cluster-bootstrap_2.13 and the module of that method, or"
                            + " list the nodes in eces.cluster.seeds.");
        }
    }

    void start(ActorSystem system) {
        try {
            for (String name : EXTENSIONS) {
                Class<?> type = ClassUtils.forName(name, loader);
                Object extension = type.getMethod("get", ActorSystem.class).invoke(null, system);
                if (type.getMethod("start").invoke(extension) instanceof CompletionStage<?> binding) {
                    binding.toCompletableFuture().join();
                }
            }
        } catch (ReflectiveOperationException | RuntimeException failure) {
            throw new WiringException(
                    "Pekko's Cluster Bootstrap cannot start: " + NestedExceptionUtils.getMostSpecificCause(failure),
                    "Check the settings under eces.cluster.pekko.management and eces.cluster.pekko.discovery.",
                    failure);
        }
    }
}
