package dev.eces.core.contract.keys;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Convoy;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.contract.support.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinkTest extends KeysFixture {
    static class Trip extends Component {
        @Linked(OnRemoval.DETACH)
        final Entity from;

        @Linked(OnRemoval.DETACH)
        final Entity to;

        Trip(Entity from, Entity to) {
            this.from = from;
            this.to = to;
        }
    }

    static class Route extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Set<Entity> stops;

        Route(Set<Entity> stops) {
            this.stops = stops;
        }
    }

    enum Means {
        QUEUED,
        ATOMICALLY,
        DIRECT,
        FAMILY,
        WAITING,
        QUEUED_IN_A_SYSTEM,
        ENTITY_LISTENER
    }

    private void remove(Entity van, Means means) {
        switch (means) {
            case QUEUED -> world.removeEntity(van);
            case ATOMICALLY -> world.atomically(() -> world.removeEntity(van));
            case DIRECT -> engine.removeEntity(van);
            case FAMILY -> engine.removeAllEntities(VEHICLES);
            case WAITING -> inSystem(() -> engine.removeEntity(van));
            case QUEUED_IN_A_SYSTEM -> inSystem(() -> world.removeEntity(van));
            case ENTITY_LISTENER -> Turn.ENTITY_LISTENER.run(engine, () -> engine.removeEntity(van));
        }
    }

    @Test
    void linkToWhatIsNotInThisWorldIsRefused() {
        Entity removed = van("A");
        world.removeEntity(removed);
        Entity order = world.createEntity();

        for (Entity target : List.of(removed, new Entity(), worlds.create().createEntity())) {
            for (Runnable use : List.<Runnable>of(
                    () -> cargo.attachComponent(order, new Cargo(target)),
                    () -> order.add(new Convoy(List.of(order, target))),
                    () -> inSystem(() -> order.add(new Part(target))),
                    () -> engine.addEntity(outsider(new Tow(target))))) {
                assertRefused(use::run).hasMessageContainingAll("not in this world", "Add that entity first");
            }
            assertThat(byVehicle.count(target)).isZero();
        }

        assertThat(order.getComponents()).isEmpty();
        assertThat(everything()).containsExactly(order);
    }

    @Test
    void linkToWhatTheSameCommitRemovesIsRefused() {
        Entity van = van("A");
        Entity wheel = entityWith(new Part(van));

        assertRefused(() -> inSpace(() -> {
                    cargo.attachComponent(world.createEntity(), new Cargo(wheel));
                    world.removeEntity(van);
                }))
                .hasMessageContaining("the same commit removes");

        assertThat(everything()).containsExactly(van, wheel);
    }

    @Test
    void entitiesOfOneSpaceLinkToEachOtherAndGoTogether() {
        inSpace(() -> {
            Entity first = world.createEntity();
            Entity second = world.createEntity();
            tows.attachComponent(first, new Tow(second));
            tows.attachComponent(second, new Tow(first));
        });
        everything().forEach(entity -> assertRefused(() -> world.removeEntity(entity)));
        assertThat(everything()).hasSize(2);

        engine.removeAllEntities();

        assertThat(everything()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Means.class)
    void refusedRemovalNamesTheLinkAndChangesNothing(Means means) {
        Entity van = van("A");
        Entity wheel = entityWith(new Part(van));
        Entity order = entityWith(new Cargo(van));
        Entity towed = entityWith(new Tow(wheel));

        assertRefused(() -> remove(van, means))
                .hasMessageContainingAll("Tow of entity " + towed.getId(), "Tow.by", "Detach that component");

        assertThat(everything()).contains(van, wheel, towed);
        assertThat(byVehicle.get(van).getEntity()).isSameAs(order);
    }

    @Test
    void targetGoesWithTheDetachOrTheReplacementOfItsLinks() {
        Entity van = van("A");
        Entity other = van("B");
        Entity towed = entityWith(new Tow(van));
        Entity wheel = entityWith(new Part(van));

        inSpace(() -> {
            world.removeEntity(van);
            tows.detachComponent(towed);
            world.getMapper(Part.class).replaceComponent(wheel, new Part(other));
        });

        assertThat(everything()).containsExactly(other, towed, wheel);
    }

    @Test
    void linkThatMovesStillHoldsItsTarget() {
        Entity van = van("A");
        Entity towed = entityWith(new Tow(van));

        assertRefused(() -> inSpace(() -> {
            tows.attachComponent(world.createEntity(), tows.detachComponent(towed));
            world.removeEntity(van);
        }));

        assertThat(everything()).containsExactly(van, towed);
    }

    @ParameterizedTest
    @EnumSource(Means.class)
    void removalDetachesAndRemovesWhatLinksToItAndEachIsDestroyedOnce(Means means) {
        Vehicle vehicle = attached(new Vehicle("A"));
        Entity van = vehicle.getEntity();
        Entity bystander = world.createEntity();
        Part wheel = attached(new Part(van));
        Cargo onWheel = wheel.getEntity().addAndReturn(new Cargo(van));
        Tow holdsVan = wheel.getEntity().addAndReturn(new Tow(van));
        Route route = attached(new Route(Set.of(bystander, van, wheel.getEntity())));
        Convoy convoy = attached(new Convoy(List.of(van, bystander, wheel.getEntity(), van)));
        Trip trip = attached(new Trip(van, route.getEntity()));
        engine.addEntityListener(
                Family.one(Part.class, Trip.class).get(),
                Watcher.onRemoved(entity -> log.add(entity + " " + van.isAlive())));
        Recorder recorder = new Recorder(world);

        remove(van, means);

        assertThat(recorder.take().stream().filter(heard -> !heard.equals(created(heard.component()))))
                .containsExactlyInAnyOrder(
                        destroyed(vehicle),
                        destroyed(wheel),
                        destroyed(onWheel),
                        destroyed(holdsVan),
                        destroyed(route),
                        destroyed(convoy),
                        destroyed(trip));
        assertThat(log).containsExactlyInAnyOrder(wheel.getEntity() + " false", trip.getEntity() + " false");
        assertThat(everything())
                .contains(bystander, convoy.getEntity(), trip.getEntity())
                .doesNotContain(van, wheel.getEntity(), route.getEntity());
        assertThat(trip.getEntity().getComponents()).isEmpty();
        assertThat(wheel.getEntity().getComponents())
                .as("a removed entity keeps its components")
                .hasSize(3);
    }

    @Test
    void linkThatIsAlsoUpdatedOrDetachedByHandIsDestroyedOnceAndLast() {
        Entity van = world.createEntity();
        Cargo updated = attached(new Cargo(van));
        Cargo detached = attached(new Cargo(van));
        Recorder recorder = new Recorder(world);

        inSpace(() -> {
            world.removeEntity(van);
            cargo.updateComponent(updated, () -> {});
            cargo.detachComponent(detached);
        });

        assertThat(recorder.take()).containsExactly(updated(updated), destroyed(detached), destroyed(updated));
    }

    @Test
    void selfLinksEnd() {
        Entity entity = new Entity();
        entity.add(new Part(entity)).add(new Tow(entity)).add(new Cargo(entity));
        engine.addEntity(entity);
        Recorder recorder = new Recorder(world);

        world.removeEntity(entity);

        assertThat(recorder.take()).hasSize(3).doesNotHaveDuplicates();
    }

    @Test
    void removalWaitsForTheReaderOfALinkAndTakesInLinksMadeMeanwhile() {
        Entity van = van("A");
        Entity order = entityWith(new Cargo(van));
        Entity late = world.createEntity();
        List<Task<Object>> removal = new ArrayList<>();

        whileAnotherSpaceHolds(() -> cargo.get(order), () -> {
            removal.add(Task.elsewhere(() -> world.removeEntity(van)).blocked());
            assertThat(van.isAlive()).isTrue();
            late.add(new Part(van));
        });
        removal.get(0).join();

        assertThat(everything()).containsExactly(order);
        assertThat(cargo.get(order)).isNull();
    }

    @Test
    void failedSpaceTakesBackItsEntitiesAsTheirLinksAllow() {
        Entity order = world.createEntity();
        List<Entity> made = new ArrayList<>();

        inSpace(() -> {
            IntStream.range(0, 4).forEach(i -> made.add(world.createEntity()));
            made.get(0).add(new Tow(made.get(1)));
            made.get(1).add(new Tow(made.get(0)));
            made.get(2).add(new Tow(made.get(3)));
            order.add(new Cargo(made.get(0))).add(new Tow(made.get(2)));
            world.resetThreadLocal();
        });

        assertThat(everything()).containsExactly(order, made.get(2), made.get(3));
        assertThat(cargo.get(order)).isNull();
    }
}
