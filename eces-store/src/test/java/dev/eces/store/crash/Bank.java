package dev.eces.store.crash;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.Query1;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.Durability;
import dev.eces.store.Store;
import dev.eces.store.crash.Books.Clock;
import dev.eces.store.crash.Plan.Aim;
import dev.eces.store.crash.Plan.Wiring;
import dev.eces.store.internal.keeping.StoredWorld;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** One world of the {@link Child}: opens, makes the pending calls, and moves money. */
final class Bank {
    /** Keeps the tellers that do not wait for the disk from leaving the others behind. */
    private static final long PAUSE_NANOS = 1_000_000;

    private final Plan plan;
    private final int world;
    private final Controller controller = Controller.builder()
            .asyncQueueCapacity(128)
            .errorHandler((system, method, event, component, failure) -> Child.fail(method.getName(), failure))
            .build();
    private final Engine engine = new Engine(controller);
    private final Counter counter = new Counter(engine);
    private final Query1<Clock> clocks = engine.query(Clock.class);
    private final Store store;

    Bank(int world, Plan plan, Function<Controller, Store> opener) throws IllegalAccessException {
        this.plan = plan;
        this.world = world;
        if (plan.wiring() == Wiring.BEFORE_OPEN) {
            new BackOffice(engine, world);
        } else if (plan.wiring() == Wiring.HELD_EVENTS) {
            ControllerAccess.of(controller).holdEvents();
        }
        Cues.enter(Phase.OPENING);
        Cues.step(Aim.OPENING);
        store = opener.apply(controller);
        Cues.advanceTo(Phase.OPEN);
        if (plan.wiring() != Wiring.BEFORE_OPEN) {
            show(Word.RESTORED);
            new BackOffice(engine, world);
        }
        if (plan.wiring() == Wiring.HELD_EVENTS) {
            transferWhileHeld();
            ControllerAccess.of(controller).releaseEvents();
        }
    }

    /** As a bean's constructor might. Not before a kill in the replay, which must hit calls of an earlier run. */
    private void transferWhileHeld() {
        if (plan.aim() == Aim.REPLAY || plan.aim() == Aim.REST) {
            return;
        }
        Cues.enter(Phase.HELD);
        int transfers = plan.aim() == Aim.HELD ? plan.step() + 5 : 3;
        for (int i = 0; i < transfers; i++) {
            int teller = i % Books.TICK_TELLER;
            transfer(teller, counter.transfersOf(teller) + 1, Word.SAFE);
            Cues.step(Aim.HELD);
        }
        if (plan.aim() == Aim.HELD) {
            Cues.standStill();
        }
    }

    void settle() throws IllegalAccessException {
        if (!controller.awaitIdle(Duration.ofSeconds(30))) {
            throw new AssertionError("The pending calls do not end");
        }
        store.flush();
        Cues.enter(Phase.REST);
        Entity fresh = controller.createEntity();
        Word.FRESH.say(world, fresh.getId());
        controller.removeEntity(fresh);
        show(Word.SETTLED);
    }

    long batches() {
        return StoredWorld.of(store).feed.batches.count();
    }

    void close() {
        controller.close();
    }

    /** Returns a thread for each teller, not yet started. */
    List<Thread> tellers(int transfers, Runnable report) {
        Ticking ticking = new Ticking();
        engine.addSystem(ticking);
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < Books.TELLERS; i++) {
            int teller = i;
            LongConsumer transfer =
                    teller == Books.TICK_TELLER ? ticking::tick : number -> transfer(teller, number, Word.ANSWERED);
            long done = counter.transfersOf(teller);
            threads.add(new Thread(() -> {
                for (long number = done + 1; number <= done + transfers; number++) {
                    transfer.accept(number);
                    if (teller == 0) {
                        report.run();
                    }
                    Cues.step(Aim.LOAD);
                    Cues.step(Aim.STALL);
                    confirmOthers(teller, number);
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
            }));
        }
        return threads;
    }

    private void transfer(int teller, long number, Word acknowledgement) {
        counter.transfer(teller, number);
        if (plan.durability() == Durability.COMMIT) {
            acknowledgement.say(world, teller, number);
        }
    }

    /** The other two ways to learn that a transfer is on disk: a flush, and a transaction that has read it. */
    private void confirmOthers(int teller, long number) {
        if (teller == Books.TICK_TELLER && number % 8 == 0) {
            store.flush();
            Word.ANSWERED.say(world, teller, number);
        } else if (number % 4 == 0 && plan.durability() == Durability.COMMIT) {
            Word.SAFE.say(world, Books.neighbour(teller), counter.transfersOf(Books.neighbour(teller)));
        }
    }

    /** Prints the world as it is in memory, without the store's help. Nothing else runs meanwhile. */
    private void show(Word moment) throws IllegalAccessException {
        List<Long> ids = new ArrayList<>(List.of((long) world));
        for (Entity entity : engine.getEntities()) {
            ids.add(entity.getId());
            for (Component component : entity.getComponents()) {
                Word.ROW.say(world, entity.getId(), component.getClass().getSimpleName(), fieldsOf(component));
            }
        }
        moment.say(ids.toArray());
    }

    private static String fieldsOf(Component component) throws IllegalAccessException {
        StringJoiner text = new StringJoiner(",", "{", "}");
        for (Class<?> type = component.getClass(); type != Component.class; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Object value = field.get(component);
                if (value instanceof Entity target) {
                    value = target.isAlive() ? target.getId() : -1;
                }
                text.add(field.getName() + ":" + value);
            }
        }
        return text.toString();
    }

    private final class Ticking extends EntitySystem {
        private long number;

        void tick(long next) {
            number = next;
            engine.update(1);
        }

        @Override
        public void update(float deltaTime) {
            clocks.first(0).ticks++;
            counter.transferInPieces(Books.TICK_TELLER, number);
        }
    }
}
