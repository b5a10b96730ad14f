package dev.eces.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs numbered clients that start together. */
public final class Crowd {

    private Crowd() {}

    /** Returns all that the clients returned, or throws what one of them threw. */
    public static <T> List<T> run(int clients, IntFunction<List<T>> work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(clients);
        List<Callable<List<T>>> tasks = IntStream.range(0, clients)
                .<Callable<List<T>>>mapToObj(client -> () -> {
                    start.await();
                    return work.apply(client);
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            List<T> results = new ArrayList<>();
            for (Future<List<T>> task : threads.invokeAll(tasks, 2, TimeUnit.MINUTES)) {
                results.addAll(task.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
