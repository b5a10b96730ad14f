package dev.eces.store.crash;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.store.Store;
import dev.eces.store.crash.Plan.Aim;
import dev.eces.store.internal.keeping.Depot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** The process that is killed. It has one {@link Bank} on a plain store, or several as the named worlds of a depot. */
final class Child {
    private final int worlds;
    private final Plan plan;
    private final Store.Builder builder;
    private final Depot depot;
    private final List<Bank> banks = new ArrayList<>();

    private Child(String url, int worlds, Plan plan) {
        this.worlds = worlds;
        this.plan = plan;
        builder = Store.builder(url)
                .types(Books.types())
                .durability(plan.durability())
                .timeout(Duration.ofMinutes(1))
                .sweepInterval(Duration.ofMillis(25));
        depot = worlds == 1 ? null : Depot.open(builder);
        if (depot != null) {
            depot.sweepOn(Executors.newCachedThreadPool());
        }
    }

    static String nameOf(int world) {
        return "bank " + world;
    }

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> fail(thread.getName(), failure));
        Semaphore input = watchInput();
        Plan plan = Plan.parse(List.of(args).subList(2, args.length));
        new Child(args[0], Integer.parseInt(args[1]), plan).run(input);
        System.exit(0);
    }

    private void run(Semaphore input) throws Exception {
        if (plan.aim() == Aim.FOUNDING) {
            found();
        }
        Cues.follow(plan);
        for (int i = 0; i < worlds; i++) {
            // One after the other, so that the phases are each one's own. Any of them may be the first.
            int world = (int) ((i + plan.micros()) % worlds);
            Bank bank = new Bank(world, plan, controller -> open(world, controller));
            bank.settle();
            banks.add(bank);
            input.acquire();
        }
        Cues.stopAt(Aim.REST);
        work(plan.aim() == Aim.FOUNDING ? 2 * Books.OPEN_ORDERS : 10_000);
        banks.forEach(Bank::close);
        if (depot != null) {
            depot.close();
        }
    }

    private void found() {
        for (int world = 0; world < worlds; world++) {
            if (depot != null) {
                depot.create(nameOf(world));
            }
            try (Controller controller = new Controller()) {
                open(world, controller);
                new Engine(controller).exclusively(() -> Counter.found(controller));
            }
        }
    }

    private Store open(int world, Controller controller) {
        String name = nameOf(world);
        return depot == null
                ? builder.world(name).open(controller)
                : depot.open(name, controller, false, reason -> fail(name, new AssertionError(reason)));
    }

    private void work(int transfers) throws InterruptedException {
        Cues.enter(Phase.LOAD);
        List<Thread> threads = new ArrayList<>();
        banks.forEach(bank -> threads.addAll(bank.tellers(transfers, this::report)));
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
    }

    /** The batches are counted first, so they outnumber the transactions only if some have shared one. */
    private void report() {
        if (depot != null) {
            long batches = banks.stream().mapToLong(Bank::batches).sum();
            Word.WRITTEN.say(batches, depot.totals().batches().count());
        }
    }

    private static Semaphore watchInput() {
        Semaphore input = new Semaphore(0);
        Thread thread = new Thread(() -> {
            try {
                while (System.in.read() >= 0) {
                    input.release();
                }
                Runtime.getRuntime().halt(2);
            } catch (IOException e) {
                fail("input", e);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return input;
    }

    static void fail(String where, Throwable failure) {
        try {
            Word.FAILED.say(where, failure);
            failure.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
