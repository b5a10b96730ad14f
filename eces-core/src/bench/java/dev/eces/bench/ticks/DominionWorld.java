package dev.eces.bench.ticks;

import dev.dominion.ecs.api.Composition;
import dev.dominion.ecs.api.Dominion;
import dev.dominion.ecs.api.Entity;
import dev.dominion.ecs.api.Results;
import dev.eces.bench.OtherTypes;
import dev.eces.bench.Surroundings;
import dev.eces.bench.ticks.PlainArrays.Position;
import dev.eces.bench.ticks.PlainArrays.Velocity;
import java.util.Iterator;

/**
 * Dominion, with prepared compositions and modifiers, one shared tag and loops that fetch no entity. Its systems are
 * plain code, called here without its scheduler's thread hand-off, and its changes need no settling.
 */
final class DominionWorld extends TickWorld {
    private final Dominion dominion;
    private final Entity[] entities;
    private final Composition.Of2<Position, Velocity> body;
    private final Composition.ByAdding1AndRemoving<Tag> tagging;
    private final Composition.ByRemoving untagging;
    private final Tag tag = new Tag();

    static final class Tag {}

    DominionWorld(int size, Surroundings surroundings) {
        super(size);
        System.setProperty("dominion.show-banner", "false");
        dominion = Dominion.create();
        for (Class<?> type : OtherTypes.extending(Object.class, surroundings.types)) {
            dominion.createEntity(OtherTypes.instanceOf(type));
        }
        entities = new Entity[size];
        body = dominion.composition().of(Position.class, Velocity.class);
        tagging = dominion.composition().byAdding1AndRemoving(Tag.class);
        untagging = dominion.composition().byRemoving(Tag.class);
    }

    @Override
    void add(int index, float x) {
        Position position = new Position();
        position.x = x;
        entities[index] = dominion.createPreparedEntity(body.withValue(position, new Velocity()));
    }

    @Override
    void remove(int index) {
        dominion.deleteEntity(entities[index]);
    }

    /** Dominion keeps no views: a query finds the matching compositions when it runs. */
    @Override
    void watchTag() {}

    @Override
    void tag(int index) {
        dominion.modifyEntity(tagging.withValue(entities[index], tag));
    }

    @Override
    void untag(int index) {
        dominion.modifyEntity(untagging.withValue(entities[index]));
    }

    @Override
    int tagged() {
        int count = 0;
        for (Iterator<?> rows =
                        dominion.findCompositionsWith(Position.class, Tag.class).iterator();
                rows.hasNext();
                rows.next()) {
            count++;
        }
        return count;
    }

    @Override
    void inSystem(Runnable body) {
        body.run();
    }

    @Override
    void move() {
        for (Results.With2<Position, Velocity> row : bodies()) {
            Position position = row.comp1();
            Velocity velocity = row.comp2();
            position.x += velocity.x * DELTA;
            position.y += velocity.y * DELTA;
        }
    }

    @Override
    void positions(PositionVisitor visitor) {
        bodies().forEach(row -> visitor.visit(row.comp1().x, row.comp1().y));
    }

    @Override
    Runnable otherSystems() {
        return () -> {
            bodies().forEach(row -> row.comp1().x++);
            bodies().forEach(row -> row.comp1().y++);
            bodies().forEach(row -> row.comp2().x++);
        };
    }

    private Results<Results.With2<Position, Velocity>> bodies() {
        return dominion.findCompositionsWith(Position.class, Velocity.class);
    }
}
