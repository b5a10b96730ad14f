package dev.eces.core.contract.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A latch for use in lambdas, which fails rather than waits for ever. */
public final class Gate {
    private final CountDownLatch latch = new CountDownLatch(1);

    public void open() {
        latch.countDown();
    }

    public void pass() {
        try {
            assertThat(latch.await(20, TimeUnit.SECONDS)).as("the gate opened").isTrue();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
