package dev.eces.core.contract.model;

import static dev.eces.core.ComponentStatus.New;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.Components.Valued;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.MapperException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes each step in a real world and in the model. */
final class Player {
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final Model model = new Model();
    final Controller world;
    final Engine engine;

    private final List<Throwable> listenerErrors = new ArrayList<>();
    /** Entities whose addition (true) or removal (false) waits for the end of a system or entity listener. */
    private final List<Map.Entry<Entity, Boolean>> waiting = new ArrayList<>();

    private final Entity trigger;
    private Runnable inSystem;
    private Runnable inListener;
    private Runnable inEntityListener;

    Player() {
        world = Controller.builder()
                .lockTimeout(Duration.ofSeconds(5))
                .errorHandler((system, method, event, component, exception) -> listenerErrors.add(exception))
                .build();
        engine = new Engine(world);
        trigger = world.createEntity();
        engine.addSystem(new EntitySystem() {
            @Override
            public void update(float deltaTime) {
                inSystem.run();
            }

            @ComponentStateIs(State = New)
            void on(C c) {
                inListener.run();
            }
        });
        engine.addEntityListener(Family.all(D.class).get(), Watcher.onAdded(entity -> inEntityListener.run()));
        for (int i = 0; i < 3; i++) {
            create();
        }
    }

    /** The entity that sets listeners off. The model knows neither it nor its components. */
    boolean isTrigger(Entity entity) {
        return entity == trigger;
    }

    void play(Step step) {
        List<Step.Operation> operations = step.operations();
        Model.Changes changes = new Model.Changes();
        switch (step.place()) {
            case ONE_BY_ONE -> oneByOne(operations, false);
            case SPACE -> inSpace(operations, false);
            case ATOMICALLY ->
                assertCommit(catchThrowable(() -> world.atomically(() -> queue(operations, changes))), changes);
            case ATOMICALLY_THAT_THROWS ->
                assertThatThrownBy(() -> world.atomically(() -> {
                            queue(operations, changes);
                            throw new Abandoned();
                        }))
                        .isInstanceOf(Abandoned.class);
            case SYSTEM, SPACE_IN_SYSTEM -> {
                inSystem = keepingStill(() -> {
                    if (step.place() == Step.Place.SYSTEM) {
                        oneByOne(operations, true);
                    } else {
                        inSpace(operations, true);
                    }
                });
                engine.update(1);
            }
            case ENTITY_LISTENER -> {
                inEntityListener = keepingStill(() -> oneByOne(operations, true));
                trigger.add(new D()).remove(D.class);
            }
            case LISTENER -> {
                inListener = () -> {
                    direct(withoutCreation(operations), false);
                    queue(operations, changes);
                };
                trigger.add(new C());
                assertCommit(listenerErrors.isEmpty() ? null : listenerErrors.remove(0), changes);
            }
            case LISTENER_THAT_THROWS -> {
                inListener = () -> {
                    direct(withoutCreation(operations), false);
                    queue(operations, changes);
                    throw new Abandoned();
                };
                trigger.add(new C());
                assertThat(listenerErrors.remove(0)).isInstanceOf(Abandoned.class);
            }
        }
        waiting.forEach(next -> setAlive(next.getKey(), next.getValue()));
        waiting.clear();
        assertThat(listenerErrors).isEmpty();
    }

    private Runnable keepingStill(Runnable body) {
        return () -> {
            List<List<Entity>> before = views();
            body.run();
            assertThat(views()).isEqualTo(before);
        };
    }

    private List<List<Entity>> views() {
        return Model.FAMILIES.stream()
                .map(family -> engine.getEntitiesFor(family.family()).stream().toList())
                .toList();
    }

    private void oneByOne(List<Step.Operation> operations, boolean waits) {
        for (Step.Operation operation : operations) {
            if (operation.verb() == Step.Verb.REPLACE) {
                inSpace(List.of(operation), waits);
            } else if (operation.verb().isQueued()) {
                Model.Changes changes = new Model.Changes();
                assertCommit(catchThrowable(() -> queue(List.of(operation), changes)), changes);
            } else {
                direct(List.of(operation), waits);
            }
        }
    }

    private void inSpace(List<Step.Operation> operations, boolean waits) {
        direct(operations.stream().filter(op -> op.verb() == Step.Verb.CREATE).toList(), waits);
        Model.Changes changes = new Model.Changes();
        MapperSpace space = world.startMapperSpace();
        direct(withoutCreation(operations), waits);
        queue(operations, changes);
        assertCommit(catchThrowable(space::close), changes);
    }

    /** An entity created in a space goes when the space fails, which the model does not follow. */
    private static List<Step.Operation> withoutCreation(List<Step.Operation> operations) {
        return operations.stream().filter(op -> op.verb() != Step.Verb.CREATE).toList();
    }

    private void assertCommit(Throwable thrown, Model.Changes changes) {
        if (model.commit(changes)) {
            assertThat(thrown).isNull();
            changes.removals().stream()
                    .filter(removed -> waiting.contains(Map.entry(removed, true)))
                    .toList()
                    .forEach(removed -> waiting.add(Map.entry(removed, false)));
        } else {
            assertThat(thrown).isInstanceOf(MapperException.class);
        }
    }

    /** Makes those of the operations that are no part of a space. */
    private void direct(List<Step.Operation> operations, boolean waits) {
        for (Step.Operation operation : operations) {
            Entity entity = target(operation);
            Valued fresh = operation.kind().factory.get();
            Class<? extends Valued> type = operation.kind().type;
            switch (operation.verb()) {
                case CREATE -> create();
                case ADD_NEW_ENTITY -> {
                    Entity added = engine.createEntity();
                    model.know(added);
                    model.add(added, added.addAndReturn(fresh));
                    enterOrLeave(added, true, waits);
                }
                case ADD_ENTITY_AGAIN -> {
                    if (!model.isAlive(entity) && waiting.stream().noneMatch(next -> next.getKey() == entity)) {
                        enterOrLeave(entity, true, waits);
                    }
                }
                case REMOVE_ENTITY -> {
                    if (model.isAlive(entity) || waiting.contains(Map.entry(entity, true))) {
                        enterOrLeave(entity, false, waits);
                    }
                }
                case ADD -> model.add(entity, entity.addAndReturn(fresh));
                case REMOVE -> {
                    assertThat((Valued) entity.remove(type)).isSameAs(model.get(entity, type));
                    model.remove(entity, type);
                }
                default -> {}
            }
        }
    }

    /** Makes those of the operations that go through a space. */
    private void queue(List<Step.Operation> operations, Model.Changes changes) {
        for (Step.Operation operation : operations) {
            if (operation.verb().isQueued()) {
                queue(operation, world.getMapper(operation.kind().type), changes);
            }
        }
    }

    private <V extends Valued> void queue(Step.Operation operation, Mapper<V> mapper, Model.Changes changes) {
        Entity entity = target(operation);
        Step.Verb verb = operation.verb();
        Valued held = model.get(entity, mapper.getType());
        assertThat(mapper.get(entity)).isSameAs(held);

        if (verb == Step.Verb.DETACH || verb == Step.Verb.REPLACE) {
            boolean detaches = held != null && model.isAlive(entity);
            assertThat(mapper.detachComponent(entity)).isSameAs(detaches ? held : null);
            if (detaches) {
                changes.detaches().add(new Model.Placement(entity, held));
            }
        }
        if (verb == Step.Verb.ATTACH || verb == Step.Verb.REPLACE) {
            V fresh = mapper.getType().cast(operation.kind().factory.get());
            changes.attaches().add(new Model.Placement(entity, fresh));
            mapper.attachComponent(entity, fresh);
        }
        if (verb == Step.Verb.UPDATE && held != null) {
            changes.updates().add(new Model.Placement(entity, held));
            mapper.updateComponent(held, () -> held.value++);
        }
        if (verb == Step.Verb.QUEUE_REMOVAL) {
            changes.removals().add(entity);
            world.removeEntity(entity);
        }
    }

    private Entity target(Step.Operation operation) {
        List<Entity> entities = model.entities();
        return entities.get(operation.entity() % entities.size());
    }

    private void create() {
        Entity entity = world.createEntity();
        model.know(entity);
        model.addEntity(entity);
    }

    private void enterOrLeave(Entity entity, boolean enter, boolean waits) {
        if (enter) {
            engine.addEntity(entity);
        } else {
            engine.removeEntity(entity);
        }
        if (waits) {
            waiting.add(Map.entry(entity, enter));
        } else {
            setAlive(entity, enter);
        }
    }

    private void setAlive(Entity entity, boolean alive) {
        if (alive) {
            model.addEntity(entity);
        } else {
            model.removeEntity(entity);
        }
    }
}
