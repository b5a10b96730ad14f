package dev.eces.cluster;

import dev.eces.spring.internal.WiringException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;

/** Holds back the application's runners, and so its readiness, until the node has joined. It is alive meanwhile. */
final class JoinGate implements ApplicationRunner, ApplicationListener<ApplicationReadyEvent>, Ordered {
    private static final Logger logger = LoggerFactory.getLogger(ClusterNode.class);
    private static final int SECONDS_BETWEEN_WARNINGS = 20;

    private final CompletableFuture<Boolean> joined;
    private final BooleanSupplier givenUp;

    JoinGate(CompletableFuture<Boolean> joined, BooleanSupplier givenUp) {
        this.joined = joined;
        this.givenUp = givenUp;
    }

    @Override
    public void run(ApplicationArguments arguments) throws InterruptedException, ExecutionException {
        while (!joined.isDone()) {
            try {
                joined.get(SECONDS_BETWEEN_WARNINGS, TimeUnit.SECONDS);
            } catch (TimeoutException notYet) {
                logger.warn(
                        "This node has not joined the cluster, and keeps trying. Check that the first seed runs, that"
                                + " each seed is written as that node's own host and port, and that the certificates match.");
            }
        }
        if (!joined.get()) {
            throw new WiringException(
                    "This node ended before it had joined the cluster.",
                    "Unless it was told to stop, look for Pekko's reason in the log, and check eces.cluster.seeds.");
        }
        requireMembership();
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        requireMembership();
    }

    /** Boot declares the node alive just before the runners and ready just after, whatever it has said of itself. */
    private void requireMembership() {
        if (givenUp.getAsBoolean()) {
            throw new WiringException(
                    "The cluster gave this node up while it was starting.",
                    "Start it again. If it stood still for long, give it more heap or processor time.");
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
