package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.keys.LoneChangeTest.Ticket;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Task;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether or not a read from a value's {@code hashCode} is refused, it must leave the commit's locks alone. */
class ValueThatReadsTheWorldTest extends KeysFixture {
    private Mapper<Ticket> tickets;
    private Entity van;
    private Vehicle vehicle;
    private Entity order;

    @BeforeEach
    void createVanAndOrder() {
        use(settings().lockTimeout(SHORT));
        tickets = world.getMapper(Ticket.class);
        van = van("A");
        vehicle = vehicles.get(van);
        order = entityWith(new A());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void leavesNoReadLockAfterASpaceThatHadRead(boolean byIndex) {
        Runnable read = byIndex ? () -> byPlate.get("A") : () -> vehicles.get(van);

        Throwable unused = catchThrowable(() -> inSpace(() -> {
            as.get(order);
            tickets.attachComponent(order, new Ticket(van, read));
        }));

        assertThatCode(() -> vehicles.updateComponent(vehicle, () -> vehicle.load++))
                .doesNotThrowAnyException();
    }

    @Test
    void lookUpOfWhatTheCommitWritesIsRefusedWithTheReason() {
        assertRefused(() -> inSpace(() -> {
                    vehicles.updateComponent(vehicle, () -> vehicle.load++);
                    tickets.attachComponent(order, new Ticket(van, () -> byPlate.get("A")));
                }))
                .hasMessageContaining("its own fields");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void letsNoOtherThreadTakeTheWorldDuringTheCommit(boolean byMapper) {
        Runnable use = byMapper ? () -> vehicles.get(order) : () -> engine.exclusively(() -> {});
        AtomicBoolean taken = new AtomicBoolean();
        Runnable onHash = () -> {
            use.run();
            Task.computing(() -> catchThrowable(() -> engine.exclusively(() -> taken.set(true))))
                    .join();
        };

        Throwable unused = catchThrowable(() -> tickets.attachComponent(order, new Ticket(van, onHash)));

        assertThat(taken).isFalse();
    }

    @Test
    void spaceOfItsOwnLeavesTheStructureFree() {
        Ticket ticket = new Ticket(van, () -> inSpace(() -> {}));

        Throwable unused = catchThrowable(() -> tickets.replaceComponent(order, ticket));

        assertThatCode(() -> Task.computing(world::createEntity).join()).doesNotThrowAnyException();
    }
}
