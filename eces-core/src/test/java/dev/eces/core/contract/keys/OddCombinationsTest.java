package dev.eces.core.contract.keys;

import static dev.eces.core.contract.support.Heard.destroyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.contract.keys.Fleet.Aliases;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Driver;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.KeyTakenException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and links where they meet other worlds, waiting steps, and values that misbehave. */
class OddCombinationsTest extends KeysFixture {
    static class Opaque extends Component {
        @Indexed
        final Object value;

        Opaque(Object value) {
            this.value = value;
        }
    }

    @Test
    void targetThatOneSpaceRemovesTwiceDetachesItsLinksOnce() {
        Entity van = world.createEntity();
        Cargo load = attached(new Cargo(van));
        Recorder recorder = new Recorder(world);

        inSpace(() -> {
            world.removeEntity(van);
            world.removeEntity(van);
        });

        assertThat(recorder.take()).containsExactly(destroyed(load));
    }

    @Test
    void linkDoesNotBringInWhatWaitsForAnotherWorld() {
        Controller other = worlds.create();
        Engine otherEngine = new Engine(other);
        Entity foreign = new Entity();
        Entity order = world.createEntity();

        otherEngine.exclusively(() -> {
            otherEngine.addEntity(foreign);
            inSystem(() -> {
                engine.addEntity(new Entity());
                assertRefused(() -> order.add(new Cargo(foreign)));
            });
        });

        assertThat(other.find(EVERYTHING)).containsExactly(foreign);
    }

    @Test
    void valueWhoseHashCodeBeginsToThrowLeavesWhole() {
        AtomicBoolean broken = new AtomicBoolean();
        Entity van = entityWith(new Vehicle("A"), new Opaque(new Object() {
            @Override
            public int hashCode() {
                if (broken.get()) {
                    throw boom;
                }
                return 1;
            }

            @Override
            public boolean equals(Object other) {
                return this == other;
            }
        }));

        broken.set(true);
        world.removeEntity(van);
        broken.set(false);

        assertThat(byPlate.count("A")).isZero();
    }

    @Test
    void twoValuesOfOneCommitWhoseEqualsThrowsComeWholeOrNotAtAll() {
        Supplier<Object> value = () -> new Object() {
            @Override
            public int hashCode() {
                return 1;
            }

            @Override
            public boolean equals(Object other) {
                throw boom;
            }
        };
        Mapper<Opaque> opaques = world.getMapper(Opaque.class);
        Entity first = world.createEntity();
        Entity second = world.createEntity();

        assertThatThrownBy(() -> inSpace(() -> {
                    opaques.attachComponent(first, new Opaque(value.get()));
                    opaques.attachComponent(second, new Opaque(value.get()));
                }))
                .isSameAs(boom);

        assertThat(first.getComponents()).isEmpty();
    }

    @Test
    void linkToAnEntityThatTheSystemRemovedAndAddsAgainDoesNotBlameAnotherWorld() {
        Entity van = van("A");
        Entity order = world.createEntity();

        Throwable thrown = catchThrowable(() -> inSystem(() -> {
            world.removeEntity(van);
            engine.addEntity(van);
            order.add(new Cargo(van));
        }));

        assertThat(String.valueOf(thrown)).doesNotContain("another world");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void listenersHaveTheSameRoomForACascadeWhereverItBegan(boolean inASystem) {
        use(settings().maxCascadeEvents(100));
        Entity van = van("A");
        IntStream.range(0, 1_000).forEach(i -> attached(new Cargo(van)));
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.Destroyed)
            void unloaded(Cargo load) {
                as.attachComponent(load.getEntity(), new A());
                bs.attachComponent(load.getEntity(), new B());
            }
        };

        if (inASystem) {
            inSystem(() -> engine.removeEntity(van));
        } else {
            engine.removeEntity(van);
        }

        assertThat(world.count(WITH_B)).isEqualTo(1_000);
    }

    @Test
    void bodyThatAsksOneQuestionAgainAndAgainDoesNotGrow() {
        Entity van = van("A");
        Supplier<Long> used = () -> {
            System.gc();
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        };

        long growth = world.atomically(() -> {
            long before = used.get();
            for (int i = 0; i < 1_000_000; i++) {
                van.isAlive();
                byPlate.get("A");
            }
            return used.get() - before;
        });

        assertThat(growth).isLessThan(10_000_000);
    }

    @Test
    void refusedRemovalDoesNotChangeWhatRemovingAndAddingAnotherTargetDoes() {
        Entity tractor = world.createEntity();
        Entity towed = entityWith(new Tow(tractor));
        Entity van = van("A");
        Entity order = entityWith(new Cargo(van));

        inSystem(() -> {
            Stream.of(tractor, towed, van).forEach(engine::removeEntity);
            engine.addEntity(van);
        });

        assertThat(cargo.get(order))
                .as("detached, as it is without the tractor")
                .isNull();
    }

    @Test
    void linkThatIsAKeyGoesByTheTargetsIdentity() {
        class Alike extends Entity {
            @Override
            public boolean equals(Object other) {
                return other instanceof Alike;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        }
        Entity first = new Alike();
        Entity second = new Alike();
        addAll(first, second);
        Mapper<Driver> drivers = world.getMapper(Driver.class);

        inSpace(() -> {
            drivers.attachComponent(world.createEntity(), new Driver(first));
            drivers.attachComponent(world.createEntity(), new Driver(second));
        });

        assertThatThrownBy(() -> attached(new Driver(first))).isInstanceOf(KeyTakenException.class);
    }

    private List<Object> answers(Supplier<Object> read, Runnable change) {
        List<Object> answers = new ArrayList<>();
        world.atomically(() -> {
            answers.add(read.get());
            if (answers.size() == 1) {
                Task.elsewhere(change).join();
            }
        });
        return answers;
    }

    @Test
    void absenceOfAnEntityThatWasLastInAnotherWorldIsValidated() {
        Controller other = worlds.create();
        Entity entity = other.createEntity();
        other.removeEntity(entity);

        assertThat(answers(entity::isAlive, () -> engine.addEntity(entity))).containsExactly(false, true);
    }

    @Test
    void entityThatAnInnerBodyTookBackDoesNotHideAnotherThreads() {
        Supplier<Object> countAndFail = () -> {
            int count = world.count(EVERYTHING);
            assertThatThrownBy(() -> world.atomically(() -> {
                        world.createEntity();
                        throw boom;
                    }))
                    .isSameAs(boom);
            return count;
        };

        assertThat(answers(countAndFail, world::createEntity)).containsExactly(0, 1);
    }

    @Test
    void entityGoesInAlthoughOneThatLinksToItWantsItsKey() {
        Entity holder = van("A");
        Entity possible = outsider(new Vehicle("A"));
        Entity impossible = outsider(new Vehicle("A"), new Tow(possible));

        assertRefused(() -> inSystem(() -> {
            addAll(impossible, possible);
            engine.removeEntity(holder);
        }));

        assertThat(everything()).containsExactly(possible);
    }

    @Test
    void entityThatStaysOutDoesNotKeepAnotherFromAKey() {
        attached(new Aliases(List.of("taken")));
        Entity refused = outsider(new Aliases(List.of("free", "taken")));
        Entity possible = outsider(new Aliases(List.of("free", "later")));
        Entity holder = entityWith(new Aliases(List.of("later")));

        assertRefused(() -> inSystem(() -> {
            addAll(refused, possible);
            engine.removeEntity(holder);
        }));

        assertThat(everything()).contains(possible).doesNotContain(refused);
    }

    @Test
    void entityThatWasPutOffAndBroughtInByALinkCanBeAddedAgainInTheSameSettling() {
        Entity holder = van("A");
        Entity successor = outsider(new Vehicle("A"));
        Entity order = world.createEntity();
        Entity first = entityWith(new B());
        Entity second = entityWith(new B(), new Tow(first));
        first.add(new Tow(second));
        engine.addEntityListener(VEHICLES, Watcher.onRemoved(gone -> {
            if (gone == holder) {
                order.add(new Cargo(successor));
            }
        }));
        engine.addEntityListener(WITH_B, Watcher.onRemoved(gone -> {
            if (gone == first) {
                engine.removeEntity(successor);
                engine.addEntity(successor);
            }
        }));

        inSystem(() -> {
            engine.addEntity(successor);
            Stream.of(holder, first, second).forEach(engine::removeEntity);
        });

        assertThat(everything()).containsExactlyInAnyOrder(order, successor);
    }

    @Test
    void entityWhoseTargetStaysOutDoesNotKeepAnotherFromAKey() {
        van("taken");
        Entity holder = van("A");
        Entity refused = outsider(new Vehicle("taken"));
        Entity dependant = outsider(new Vehicle("A"), new Tow(refused));
        Entity possible = outsider(new Vehicle("A"));

        assertRefused(() -> inSystem(() -> {
            addAll(refused, dependant, possible);
            engine.removeEntity(holder);
        }));

        assertThat(byPlate.all("A")).containsExactly(vehicles.get(possible));
    }

    @Test
    void stepsFromBeforeALinkDoNotUndoIt() {
        Entity order = world.createEntity();
        Entity van = new Entity();

        inSystem(() -> {
            engine.addEntity(van);
            engine.removeEntity(van);
            engine.addEntity(van);
            order.add(new Cargo(van));
        });

        assertThat(byVehicle.count(van)).isOne();
    }

    @Test
    void stepThatIsPutOffDoesNotChangeWhatBecomesOfUnrelatedOnes() {
        Entity tractor = world.createEntity();
        Entity towed = entityWith(new Tow(tractor));
        Entity van = van("A");
        Entity order = outsider(new Cargo(van));

        inSystem(() -> {
            engine.removeEntity(tractor);
            engine.removeEntity(towed);
            engine.addEntity(order);
            engine.removeEntity(van);
        });

        assertThat(everything()).containsExactly(order);
        assertThat(cargo.get(order)).isNull();
    }

    @Test
    void lastReplacementOfASlotInOneSpaceWins() {
        Entity van = van("A");
        Vehicle first = vehicles.get(van);
        Vehicle last = new Vehicle("C");
        Recorder recorder = new Recorder(world);

        inSpace(() -> {
            vehicles.replaceComponent(van, new Vehicle("B"));
            vehicles.replaceComponent(van, last);
        });

        assertThat(byPlate.get("C")).isSameAs(last);
        assertThat(byPlate.get("B")).isNull();
        assertThat(recorder.take()).hasSize(2).startsWith(destroyed(first));
    }

    @Test
    void replacementTakesThePlaceOfAnAttachToASibling() {
        Entity van = world.createEntity().add(new A());
        Vehicle last = new Vehicle("B");

        inSpace(() -> {
            vehicles.attachComponent(world.getMapper(A.class).get(van), new Vehicle("A"));
            vehicles.replaceComponent(van, last);
        });

        assertThat(vehicles.get(van)).isSameAs(last);
        assertThat(byPlate.get("A")).isNull();
    }

    @Test
    void siblingThatIsReplacedInTheSameSpaceStillNamesItsNewEntity() {
        Entity former = van("A");
        Vehicle sibling = vehicles.detachComponent(former);
        Entity van = world.createEntity();
        Mapper<A> marks = world.getMapper(A.class);

        inSpace(() -> {
            vehicles.attachComponent(van, sibling);
            marks.attachComponent(sibling, new A());
            vehicles.replaceComponent(van, new Vehicle("B"));
        });

        assertThat(marks.isIn(former)).isFalse();
        assertThat(marks.isIn(van)).isTrue();
    }

    @Test
    void assertionThatFailsOnStaleReadsRunsTheBodyAgain() {
        Supplier<Object> twoLooks = () -> {
            int before = byPlate.count("A");
            if (before == 0) {
                Task.elsewhere(() -> van("A")).join();
            }
            assertThat(byPlate.count("A")).isEqualTo(before);
            return before;
        };

        assertThat(world.atomically(twoLooks)).isEqualTo(1);
    }
}
