package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.contract.keys.Fleet.Cargo;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The index of links catches up in batches, which no reader may notice. */
class ManyLinkChangesTest extends KeysFixture {
    private List<Entity> load(Entity van, int orders) {
        return Stream.generate(() -> entityWith(new Cargo(van))).limit(orders).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 32, 33, 64, 65, 200})
    void getSeesTheLastOfARunOfChanges(int count) {
        Entity van = van("A");
        List<Entity> orders = load(van, count);
        orders.subList(1, count).forEach(cargo::detachComponent);

        assertThat(byVehicle.get(van)).isSameAs(cargo.get(orders.get(0)));

        cargo.detachComponent(orders.get(0));
        assertThat(byVehicle.get(van)).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 200})
    void removalSeesEveryLinkAndLeavesNoneToTheNextEntity(int count) {
        Entity van = van("A");
        List<Entity> orders = load(van, count);

        world.removeEntity(van);
        Entity successor = van("A");

        assertThat(orders).noneMatch(cargo::isIn);
        assertThat(byVehicle.all(successor)).isEmpty();
    }
}
