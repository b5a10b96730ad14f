package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;

import dev.eces.core.ComponentStatus;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Fixtures.Position;
import org.junit.jupiter.api.Test;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;

class RetryableTest {
    @EnableResilientMethods
    static class Resilience {}

    static class Retried extends RetriedListenersTest.Billing {
        @Retryable(delay = 1)
        @ComponentStateIs(State = ComponentStatus.New)
        public void charge(Position account) {
            attempt(account);
        }
    }

    @Test
    void retryableListenerThatFailsTwiceChargesOnce() {
        runner().withUserConfiguration(Resilience.class, Retried.class).run(context -> {
            context.getBean(Retried.class).failNext(2);
            RetriedListenersTest.assertCharges(context, 1);
        });
    }
}
