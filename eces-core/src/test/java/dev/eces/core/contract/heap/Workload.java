package dev.eces.core.contract.heap;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.contract.support.Components.valued;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.Worlds;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.Query1;
import dev.eces.core.exceptions.ControllerException;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Work that must not grow with its length. Each runs in a JVM of its own and prints its result. */
enum Workload {
    FIVE_MILLION_ENTITIES_COME_AND_GO("4995000 left, 5000 stay") {
        @Override
        String run(Controller world, Mapper<A> as) {
            AtomicLong left = new AtomicLong();
            Engine engine = new Engine(world);
            Query1<A> query = engine.query(A.class);
            LocalMapper<Object> scratch = world.getLocalMapper(engine, Scratch.class);
            new RootSystem(world) {
                @ComponentStateIs(State = Destroyed)
                void count(A a) {
                    left.incrementAndGet();
                }
            };
            for (int i = 0; i < 5_000_000; i++) {
                Entity entity = world.createEntity();
                as.attachComponent(entity, new A());
                scratch.get(entity);
                // The few that stay must not pin the room of their neighbours.
                if (i % 1_000 != 0) {
                    world.removeEntity(entity);
                }
            }
            try {
                return left + " left, " + query.size() + " stay";
            } finally {
                Reference.reachabilityFence(engine);
            }
        }
    },

    ONE_SPACE_READS_FIFTY_MILLION_TIMES("plain 50000000, atomically 10000000") {
        @Override
        String run(Controller world, Mapper<A> as) {
            Entity entity = world.createEntity().add(valued(new A(), 1));
            Mapper<B> bs = world.getMapper(B.class);
            Function<Integer, Long> reads = times -> {
                long sum = 0;
                for (int i = 0; i < times; i++) {
                    sum += bs.isIn(entity) ? 0 : as.get(entity).value;
                }
                return sum;
            };
            long plain;
            try (MapperSpace space = world.startMapperSpace()) {
                plain = reads.apply(50_000_000);
            }
            return "plain " + plain + ", atomically " + world.atomically(() -> reads.apply(10_000_000));
        }
    },

    CHAIN_OF_200_000_EVENTS("reached 200000") {
        @Override
        String run(Controller world, Mapper<A> as) {
            new RootSystem(world) {
                @ComponentStateIs
                void next(A a) {
                    if (a.value < 200_000) {
                        as.updateComponent(a, () -> a.value++);
                    }
                }
            };
            return "reached " + world.createEntity().addAndReturn(new A()).value;
        }
    },

    LISTENER_FEEDS_ITSELF_TWICE("feedsItselfTwice") {
        @Override
        String run(Controller world, Mapper<A> as) {
            new RootSystem(world) {
                @ComponentStateIs
                void feedsItselfTwice(A a) {
                    as.updateComponent(a, () -> a.value++);
                    as.updateComponent(a, () -> a.value++);
                }
            };
            A a = new A();
            Throwable thrown = catchThrowable(() -> as.attachComponent(world.createEntity(), a));
            assertThat(thrown).isInstanceOf(ControllerException.class);
            assertThat(a.value).as("the default limit").isBetween(1_000_098, 1_000_102);
            return thrown.getMessage();
        }
    };

    final String expected;

    Workload(String expected) {
        this.expected = expected;
    }

    abstract String run(Controller world, Mapper<A> as);

    static class Scratch extends LocalComponent {
        @Override
        public Object init() {
            return new long[4];
        }
    }

    public static void main(String[] args) {
        try (Controller world = new Controller()) {
            System.out.println(valueOf(args[0]).run(world, world.getMapper(A.class)));
            Worlds.assertSound(world);
        }
    }
}
