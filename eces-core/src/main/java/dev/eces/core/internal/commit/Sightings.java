package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.IdentityPair;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an atomic space has read without a lock: what is in a slot, where a sibling sits, and what its look-ups found.
 */
final class Sightings {
    private record Slot(boolean alive, @Nullable Component component) {
        boolean isSameAs(Slot other) {
            return alive == other.alive && component == other.component;
        }
    }

    private final Map<IdentityPair<Entity, ComponentType>, Slot> slots = new HashMap<>();
    private final IdentityHashMap<Component, @Nullable Entity> siblings = new IdentityHashMap<>(2);

    /** Whether one question has had two answers, which no single instant could give. */
    private boolean contradicted;

    /** What a look-up asked. A body that asks it again must not grow. */
    record Question(Object subject, Object detail, boolean onlyCount) {}

    /** The last part asks the question again, and tells whether the answer is the same. */
    private record Answer(int count, List<?> found, BooleanSupplier stillHolds) {
        boolean isSameAs(Answer other) {
            return count == other.count
                    && IntStream.range(0, found.size()).allMatch(i -> found.get(i) == other.found.get(i));
        }
    }

    private final Map<Question, Answer> answers = new HashMap<>();

    private int created;

    void saw(Question question, int count, List<?> found, BooleanSupplier stillHolds) {
        Answer answer = new Answer(count, found, stillHolds);
        Answer earlier = answers.putIfAbsent(question, answer);
        contradicted |= earlier != null && !earlier.isSameAs(answer);
    }

    void sawPresence(Entity entity, boolean alive) {
        Question question = new Question(new IdentityPair<>(entity, Entity.class), 0, true);
        saw(question, alive ? 1 : 0, List.of(), () -> Entities.isAlive(entity) == alive);
    }

    /** The number is negative for entities that are taken back. */
    void noteCreated(int number) {
        created += number;
    }

    /** Returns how many entities the space has created since its first sighting. */
    int created() {
        return created;
    }

    void sawSlot(Entity entity, ComponentType type, boolean alive, @Nullable Component found) {
        Slot slot = new Slot(alive, found);
        Slot earlier = slots.putIfAbsent(new IdentityPair<>(entity, type), slot);
        contradicted |= earlier != null && !earlier.isSameAs(slot);
    }

    void sawSibling(Component sibling, @Nullable Entity entity) {
        contradicted |= siblings.containsKey(sibling) && siblings.get(sibling) != entity;
        siblings.put(sibling, entity);
    }

    /** Needs the structure lock. */
    boolean areCurrent(Home world) {
        return !contradicted
                && answers.values().stream().allMatch(answer -> answer.stillHolds.getAsBoolean())
                && siblings.entrySet().stream().allMatch(seen -> Components.entityOf(seen.getKey()) == seen.getValue())
                && slots.entrySet().stream().allMatch(seen -> {
                    Entity entity = seen.getKey().first();
                    return seen.getValue()
                            .isSameAs(new Slot(
                                    Entities.livesIn(entity, world),
                                    seen.getKey().second().find(entity)));
                });
    }
}
