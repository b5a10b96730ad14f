package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.eces.core.Entity;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Walker;
import dev.eces.core.engine.SortedIteratingSystem;
import java.lang.management.ManagementFactory;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What it allocates that loops survive changes to their view. */
class LoopGarbageTest extends EngineFixture {
    private static final int MEMBERS = 10_000;
    private static final int LEAVERS = 1_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private List<Entity> members;

    @BeforeEach
    void createMembers() {
        members = Stream.generate(() -> entityWith(new A())).limit(MEMBERS).toList();
        engine.getEntitiesFor(WITH_A);
    }

    @ParameterizedTest
    @EnumSource
    void passOfASystemMakesLaterRemovalsNoDearer(Walker walker) {
        long withoutAPass = bytesPerRemoval(0);
        engine.addSystem(walker.over(WITH_A, entity -> {}));
        engine.update(1);

        assertThat(bytesPerRemoval(LEAVERS)).isLessThan(withoutAPass + 16);
    }

    @Test
    void sortBetweenTicksMakesLaterRemovalsNoDearer() {
        long withoutASort = bytesPerRemoval(0);
        SortedIteratingSystem system = (SortedIteratingSystem) Walker.SORTED.over(WITH_A, entity -> {});
        engine.addSystem(system);

        assertThat(system.getEntities()).hasSize(MEMBERS - LEAVERS);
        assertThat(bytesPerRemoval(LEAVERS)).isLessThan(withoutASort + 16);
    }

    @Test
    void loopAllocatesNothingForRowsThatDidNotChange() {
        Iterator<Entity> loop = engine.getEntitiesFor(WITH_A).iterator();
        engine.removeEntity(members.get(MEMBERS / 2));
        loop.next();

        assertThat(bytesOf(() -> loop.forEachRemaining(entity -> {}))).isLessThan(4L * MEMBERS);
    }

    private long bytesPerRemoval(int from) {
        List<Entity> leavers = members.subList(from, from + LEAVERS);
        return bytesOf(() -> leavers.forEach(engine::removeEntity)) / LEAVERS;
    }

    private long bytesOf(Runnable work) {
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
