package dev.eces.spring.internal.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private final Workers workers = new Workers(null, false);

    @AfterEach
    void close() {
        workers.close();
    }

    @Test
    void tasksThatWaitOrSpinDoNotKeepTheNextOneFromRunning() {
        int each = Runtime.getRuntime().availableProcessors() + 1;
        CountDownLatch last = new CountDownLatch(1);
        for (int i = 0; i < each; i++) {
            workers.briefLane(1, "").execute(() -> pass(last));
            workers.briefLane(1, "").execute(() -> {
                while (last.getCount() > 0) {
                    Thread.onSpinWait();
                }
            });
        }
        try {
            workers.briefLane(1, "").execute(last::countDown);
            soon().until(() -> last.getCount() == 0);
        } finally {
            last.countDown();
        }
    }

    @Test
    void narrowLaneKeepsTheOrderAndOutlivesAFailureAndAnInterrupt() {
        Executor lane = workers.briefLane(1, "");
        Queue<Integer> order = new ConcurrentLinkedQueue<>();
        lane.execute(() -> {
            Thread.currentThread().interrupt();
            throw new AssertionError("expected by the test");
        });
        List<Integer> numbers = IntStream.range(0, 2000).boxed().toList();
        numbers.forEach(number -> lane.execute(() -> order.add(Thread.interrupted() ? -1 : number)));
        soon().until(() -> order.size() == numbers.size());
        assertThat(List.copyOf(order)).isEqualTo(numbers);
    }

    @Test
    void threadHasTheLanesLabelAndInheritsNothing() {
        InheritableThreadLocal<String> user = new InheritableThreadLocal<>();
        user.set("Ann");
        assertThat(CompletableFuture.supplyAsync(
                                () -> Thread.currentThread().getName() + " " + user.get(), workers.briefLane(1, "red"))
                        .join())
                .isEqualTo("eces-worlds-1 red null");
    }
}
