package dev.eces.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.WorldObserver;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SavepointTest {
    static class Charge extends Component {
        int cents;
    }

    @RegisterExtension
    final Worlds worlds = new Worlds();

    private final Controller world = worlds.create();
    private final ControllerAccess access = ControllerAccess.of(world);
    private final Mapper<Charge> charges = world.getMapper(Charge.class);
    private final Charge charge = world.createEntity().addAndReturn(new Charge());

    private void charge(int cents) {
        charges.updateComponent(charge, () -> charge.cents += cents);
    }

    @Test
    void savepointsDropOnlyWhatCameAfterThem() {
        Entity created;
        try (MapperSpace space = world.startMapperSpace()) {
            charge(1);
            Runnable outer = access.savepoint();
            created = world.createEntity();
            Runnable inner = access.savepoint();
            charge(10);
            inner.run();
            charge(100);
            outer.run();
            charge(1000);
        }

        assertThat(charge.cents).isEqualTo(1001);
        assertThat(created.isAlive()).isFalse();
    }

    @Test
    void savepointOfAnEndedSpaceLeavesTheNextAlone() {
        Runnable outside = access.savepoint();
        Runnable ended;
        try (MapperSpace space = world.startMapperSpace()) {
            ended = access.savepoint();
        }

        try (MapperSpace space = world.startMapperSpace()) {
            charge(1);
            outside.run();
            ended.run();
        }

        assertThat(charge.cents).isEqualTo(1);
    }

    @Test
    void observerThatStoppedHearsNoMore() {
        AtomicInteger spaces = new AtomicInteger();
        WorldObserver observer = new WorldObserver() {
            @Override
            public void spaceOpened() {
                spaces.incrementAndGet();
            }
        };
        access.observe(observer);
        charge(1);

        access.stopObserving(observer);
        charge(1);

        assertThat(spaces).hasValue(1);
    }
}
