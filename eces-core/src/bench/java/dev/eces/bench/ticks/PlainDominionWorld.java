package dev.eces.bench.ticks;

import dev.eces.bench.Surroundings;
import dev.eces.bench.ticks.PlainArrays.Position;
import dev.eces.bench.ticks.PlainArrays.Velocity;

/** Dominion as its quick start uses it, with nothing prepared. Shown for orientation: no target refers to it. */
final class PlainDominionWorld extends DominionWorld {

    PlainDominionWorld(int size, Surroundings surroundings) {
        super(size, surroundings);
    }

    @Override
    void add(int index, float x) {
        Position position = new Position();
        position.x = x;
        entities[index] = dominion.createEntity(position, new Velocity());
    }

    @Override
    void tag(int index) {
        entities[index].add(new Tag());
    }

    @Override
    void untag(int index) {
        entities[index].removeType(Tag.class);
    }
}
