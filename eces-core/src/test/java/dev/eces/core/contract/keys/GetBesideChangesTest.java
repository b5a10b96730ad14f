package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.annotations.Key;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Task;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code Index.get} reads the table without a lock while another thread changes it. */
class GetBesideChangesTest extends KeysFixture {
    record Code(int number, Runnable onEquals) {
        Code(int number) {
            this(number, () -> {});
        }

        @Override
        public int hashCode() {
            return number;
        }

        @Override
        public boolean equals(Object other) {
            onEquals.run();
            return other instanceof Code code && code.number == number;
        }
    }

    static class Badge extends Component {
        @Key
        final Code code;

        Badge(int number) {
            this.code = new Code(number);
        }
    }

    /** All of these have one hash code. */
    private static String colliding(int number) {
        StringBuilder plate = new StringBuilder();
        for (int bit = 0; bit < 6; bit++) {
            plate.append((number >> bit & 1) == 0 ? "Aa" : "BB");
        }
        return plate.toString();
    }

    @Test
    void findsWhatStaysWhileTheTableGrowsAndShrinks() {
        Entity firstOfItsHash = van(colliding(0));
        List<Vehicle> staying = List.of(attached(new Vehicle(colliding(1))), attached(new Vehicle("A")));
        world.removeEntity(firstOfItsHash);

        Task<Object> churn = Task.elsewhere(() -> {
            for (int round = 0; round < 60; round++) {
                IntStream.range(3, 500)
                        .mapToObj(i -> van(i < 64 ? colliding(i) : "P" + i))
                        .toList()
                        .forEach(world::removeEntity);
            }
        });
        while (!churn.isDone()) {
            staying.forEach(vehicle -> assertThat(byPlate.get(vehicle.plate)).isSameAs(vehicle));
            assertThat(byPlate.get(colliding(2))).isNull();
            Vehicle passing = byPlate.get("P100");
            assertThat(passing == null ? "P100" : passing.plate).isEqualTo("P100");
        }
        churn.join();
    }

    @Test
    void locksNoComponentOfAnotherKey() {
        use(settings().lockTimeout(SHORT));
        Mapper<Badge> badges = world.getMapper(Badge.class);
        Index<Code, Badge> byCode = badges.index("code", Code.class);
        Entity leaver = entityWith(new Badge(0));
        AtomicBoolean once = new AtomicBoolean();
        Runnable overtake = () -> {
            if (!once.getAndSet(true)) {
                Task.elsewhere(() -> {
                            world.removeEntity(leaver);
                            world.removeEntity(entityWith(new Badge(1)));
                            IntStream.rangeClosed(2, 4).forEach(number -> attached(new Badge(number)));
                        })
                        .join();
            }
        };

        whileAnotherSpaceHolds(
                () -> assertThat(byCode.get(new Code(0, overtake))).isNull(),
                () -> assertThatCode(() -> everything().forEach(world::removeEntity))
                        .doesNotThrowAnyException());
    }
}
