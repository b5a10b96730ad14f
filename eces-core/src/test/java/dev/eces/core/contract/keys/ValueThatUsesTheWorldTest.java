package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.keys.LoneChangeTest.Ticket;
import dev.eces.core.exceptions.MapperException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A value's {@code hashCode} runs under the commit's locks, and must not be able to leave them taken. */
class ValueThatUsesTheWorldTest extends KeysFixture {
    enum Use {
        GET,
        ALL,
        ATTACH,
        DETACH,
        UPDATE,
        ADD,
        CREATE,
        ATOMICALLY
    }

    @ParameterizedTest
    @EnumSource
    void isRefusedAloneAndInASpace(Use use) throws Exception {
        Entity van = van("A");
        Vehicle vehicle = vehicles.get(van);
        Entity order = world.createEntity();
        Mapper<Ticket> tickets = world.getMapper(Ticket.class);
        Runnable misuse =
                switch (use) {
                    case GET -> () -> byPlate.get("A");
                    case ALL -> () -> byPlate.all("A");
                    case ATTACH -> () -> vehicles.attachComponent(order, new Vehicle("B"));
                    case DETACH -> () -> vehicles.detachComponent(van);
                    case UPDATE -> () -> vehicles.updateComponent(vehicle, () -> vehicle.load++);
                    case ADD -> () -> order.add(new Vehicle("B"));
                    case CREATE -> world::createEntity;
                    case ATOMICALLY -> () -> world.atomically(() -> byPlate.get("A"));
                };
        Runnable alone = () -> tickets.attachComponent(order, new Ticket(van, misuse));
        Runnable inASpace = () -> {
            try (MapperSpace space = world.startMapperSpace()) {
                alone.run();
            }
        };

        assertThatThrownBy(alone::run).isInstanceOf(MapperException.class).hasMessageContaining("its own fields");
        assertThatThrownBy(inASpace::run).isInstanceOf(MapperException.class).hasMessageContaining("its own fields");

        assertThat(order.getComponents()).isEmpty();
        assertThat(everything()).containsExactly(van, order);
        assertThat(vehicle.load).isZero();
        CompletableFuture.runAsync(() -> world.removeEntity(van)).get(10, TimeUnit.SECONDS);
        assertThat(byPlate.get("A")).isNull();
    }
}
