package dev.eces.core.threading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Engine;
import dev.eces.core.threading.WorldModel.Badge;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Knows of the badges in a {@link WorldModel} only by listening, to components and to a family. */
final class BadgeCount extends RootSystem {
    private static final Family BADGED = Family.all(Badge.class).get();

    private final AtomicInteger count = new AtomicInteger();
    private final List<Entity> members = new ArrayList<>();

    BadgeCount(Engine engine) {
        super(engine.getController());
        engine.addEntityListener(BADGED, new Watcher(members::add, members::remove));
    }

    @ComponentStateIs(State = ComponentStatus.New)
    public void onNew(Badge badge) {
        count.incrementAndGet();
    }

    @ComponentStateIs(State = ComponentStatus.Destroyed)
    public void onDestroyed(Badge badge) {
        count.decrementAndGet();
    }

    void assertMatchesTheWorld() {
        List<Entity> badged = controller.find(BADGED);
        assertThat(count).hasValue(badged.size());
        assertThat(members).containsExactlyInAnyOrderElementsOf(badged);
    }
}
