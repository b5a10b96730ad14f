package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Convoy;
import dev.eces.core.contract.support.Garbage;
import dev.eces.core.engine.Query1;
import java.lang.ref.WeakReference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links that have changed since anybody last looked one up. */
class UnreadLinkChangesTest extends KeysFixture {
    @Test
    void worldLetsGoOfADetachedLinkWithin64Changes() {
        Entity order = entityWith(new Cargo(van("A")));
        WeakReference<Cargo> detached = new WeakReference<>(cargo.get(order));

        Entity other = van("B");

        cargo.detachComponent(order);
        IntStream.range(1, 64).forEach(i -> entityWith(new Cargo(other)));

        Garbage.assertCollected(detached);
    }

    @Test
    void rowsOfAParallelLoopSeeWhatTheSystemHasJustLinked() {
        List<Entity> vans =
                IntStream.range(0, 3_000).mapToObj(i -> van("V" + i)).toList();
        List<Entity> orders =
                vans.stream().map(van -> entityWith(new Cargo(van))).toList();
        IdentityHashMap<Entity, Entity> orderOf = new IdentityHashMap<>();
        orders.forEach(order -> orderOf.put(cargo.get(order).vehicle, order));
        Query1<Cargo> rows = engine.query(Cargo.class);
        AtomicInteger wrong = new AtomicInteger();

        for (int round = 0; round < 100; round++) {
            int first = round * 30;
            engine.exclusively(() -> {
                IntStream.range(first, first + 30).forEach(i -> orders.get(i).add(new Cargo(vans.get(i))));
                rows.parallelForEach(row -> {
                    Entity order = orderOf.get(row.vehicle);
                    if (byVehicle.get(row.vehicle) != order.getComponent(Cargo.class)) {
                        wrong.incrementAndGet();
                    }
                });
            });
        }

        assertThat(wrong).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void rareLookUpsAgreeWithTheComponents(long seed) {
        Random random = new Random(seed);
        Index<Entity, Convoy> byMember = world.getMapper(Convoy.class).index("members", Entity.class);
        List<Entity> all = Stream.generate(world::createEntity).limit(12).toList();

        for (int step = 1; step <= 5_000; step++) {
            List<Entity> alive = everything();
            Entity entity = all.get(random.nextInt(all.size()));
            if (!entity.isAlive()) {
                entity.remove(Cargo.class);
                entity.remove(Convoy.class);
                entity.add(new Cargo(entity));
                engine.addEntity(entity);
            } else {
                List<Entity> targets = List.copyOf(
                        random.ints(4, 0, alive.size()).mapToObj(alive::get).toList());
                switch (random.nextInt(20)) {
                    case 0 -> world.removeEntity(entity);
                    case 1, 2 -> entity.remove(Cargo.class);
                    case 3, 4 -> entity.remove(Convoy.class);
                    case 5, 6, 7, 8, 9, 10 -> entity.add(new Convoy(targets));
                    default -> world.atomically(() -> cargo.replaceComponent(entity, new Cargo(targets.get(0))));
                }
            }
            if (step % 50 == 0) {
                all.forEach(target -> assertLinksTo(target, byMember));
            }
        }
    }

    private void assertLinksTo(Entity target, Index<Entity, Convoy> byMember) {
        assertThat(byVehicle.all(target))
                .isEqualTo(everything().stream()
                        .map(cargo::get)
                        .filter(load -> load != null && load.vehicle == target)
                        .toList());
        assertThat(byMember.all(target))
                .isEqualTo(everything().stream()
                        .map(world.getMapper(Convoy.class)::get)
                        .filter(convoy -> convoy != null && convoy.members.contains(target))
                        .toList());
    }
}
