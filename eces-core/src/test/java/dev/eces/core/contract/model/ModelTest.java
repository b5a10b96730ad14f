package dev.eces.core.contract.model;

import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Worlds;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Valued;
import dev.eces.core.contract.support.Heard;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.engine.EntityListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Plays random steps from both sides and compares the world with the model after each. */
class ModelTest {

    @Provide
    Arbitrary<List<Step>> scripts() {
        Arbitrary<Step.Operation> operations = Combinators.combine(
                        Arbitraries.of(Step.Verb.class),
                        Arbitraries.integers().between(0, 7),
                        Arbitraries.of(Step.Kind.class))
                .as(Step.Operation::new);
        return Combinators.combine(
                        Arbitraries.of(Step.Place.class),
                        operations.list().ofMinSize(1).ofMaxSize(8))
                .as(Step::new)
                .list()
                .ofMaxSize(25);
    }

    @Property(tries = 400, seed = "20260117")
    void familiesQueriesAndEventsAgreeWithTheModel(@ForAll("scripts") List<Step> script) {
        // jqwik has no timeouts; a task fails when it takes too long.
        elsewhere(() -> play(script)).join();
    }

    private static void play(List<Step> script) {
        Player player = new Player();
        try (Controller world = player.world) {
            Recorder recorder = new Recorder(world);
            Map<Model.Sets, Membership> listeners = new HashMap<>();
            for (Model.Sets family : Model.FAMILIES) {
                listeners.put(family, new Membership(player.model.members(family)));
                player.engine.addEntityListener(family.family(), listeners.get(family));
            }

            for (Step step : script) {
                player.play(step);
                assertEntities(player);
                listeners.forEach((family, listener) -> assertFamily(player, family, listener));
                assertQuery(player);
                assertThat(byComponent(recorder.take())).isEqualTo(byComponent(player.model.takeEvents()));
            }
            Worlds.assertSound(world);
        }
    }

    private static void assertEntities(Player player) {
        Model model = player.model;
        for (Entity entity : model.entities()) {
            assertThat(entity.isAlive()).isEqualTo(model.isAlive(entity));
            assertThat(entity.getComponents()).containsExactlyInAnyOrderElementsOf(model.components(entity));
            assertThat(model.components(entity)).allMatch(c -> c.value == model.updates(c) && c.getEntity() == entity);
        }
    }

    private static void assertFamily(Player player, Model.Sets family, Membership listener) {
        Set<Entity> members = player.model.members(family);
        assertThat(player.engine.getEntitiesFor(family.family()).stream().filter(e -> !player.isTrigger(e)))
                .containsExactlyInAnyOrderElementsOf(members);
        assertThat(player.world.find(family.family()).stream().filter(e -> !player.isTrigger(e)))
                .isEqualTo(members.stream().sorted().toList());
        assertThat(listener.members).isEqualTo(members);
        assertThat(player.model.takeCrossings(family)).containsAll(listener.announced);
        listener.announced.clear();
    }

    private static void assertQuery(Player player) {
        Model model = player.model;
        List<List<Valued>> rows = new ArrayList<>();
        player.engine
                .query(A.class, Shape.class)
                .where(Family.exclude(B.class).get())
                .forEach((a, shape) -> rows.add(List.of(a, shape)));

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(
                        model
                                .members(new Model.Sets(List.of(A.class, Shape.class), List.of(), List.of(B.class)))
                                .stream()
                                .map(entity -> List.of(model.get(entity, A.class), model.get(entity, Shape.class)))
                                .toList());
    }

    private static Map<Component, List<ComponentStatus>> byComponent(List<Heard> events) {
        return events.stream()
                .filter(heard -> !(heard.component() instanceof C || heard.component() instanceof D))
                .collect(Collectors.groupingBy(
                        Heard::component, Collectors.mapping(Heard::status, Collectors.toList())));
    }

    /** Keeps a family's members by what it hears, which must alternate. */
    private static final class Membership implements EntityListener {
        final Set<Entity> members;
        final Set<Entity> announced = new HashSet<>();

        Membership(Set<Entity> members) {
            this.members = new HashSet<>(members);
        }

        @Override
        public void entityAdded(Entity entity) {
            assertThat(members.add(entity)).as("added only when absent").isTrue();
            announced.add(entity);
        }

        @Override
        public void entityRemoved(Entity entity) {
            assertThat(members.remove(entity)).as("removed only when present").isTrue();
            announced.add(entity);
        }
    }
}
