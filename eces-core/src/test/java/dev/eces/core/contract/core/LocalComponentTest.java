package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.contract.support.Garbage;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.engine.Engine;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LocalComponentTest extends WorldFixture {

    static class Notes extends LocalComponent {
        @Override
        public Object init() {
            return new ArrayList<String>();
        }
    }

    static class Tally extends LocalComponent {
        @Override
        public Object init() {
            return new AtomicInteger();
        }
    }

    private LocalMapper<List<String>> notesOf(Object owner) {
        return world.getLocalMapper(owner, Notes.class);
    }

    @Test
    void dataIsMadeOnFirstUseForEachOwnerTypeAndEntity() {
        Entity entity = world.createEntity();
        notesOf(this).get(entity).add("mine");
        LocalMapper<AtomicInteger> tallies = world.getLocalMapper(this, Tally.class);

        assertThat(notesOf(this).get(entity)).containsExactly("mine");
        assertThat(notesOf(this).get(world.createEntity())).isEmpty();
        assertThat(notesOf(new Object()).get(entity)).isEmpty();
        assertThat(tallies.get(entity)).hasValue(0);
    }

    @Test
    void ownersDifferByIdentity() {
        Entity entity = world.createEntity();
        List<String> owner = new ArrayList<>();
        notesOf(owner).get(entity).add("first");

        assertThat(notesOf(new ArrayList<String>()).get(entity)).isEmpty();
        owner.add("changes the hash code");
        assertThat(notesOf(owner).get(entity)).containsExactly("first");
    }

    @Test
    void ownerIsNotKeptAlive() {
        Entity entity = world.createEntity();
        Object[] owner = {new Object()};
        notesOf(owner[0]).get(entity).add("note");
        WeakReference<Object> reference = new WeakReference<>(owner[0]);
        owner[0] = null;

        Garbage.assertCollected(reference);
    }

    @Test
    void dataOutlivesItsMapperWhileTheOwnerLives() {
        Entity entity = world.createEntity();
        notesOf(this).get(entity).add("kept");
        System.gc();
        assertThat(notesOf(this).get(entity)).containsExactly("kept");
    }

    @Test
    void dataRaisesNoEventAndIsNoComponentOfTheEntity() {
        Recorder recorder = new Recorder(world);
        Entity entity = world.createEntity();
        notesOf(this).get(entity);

        assertThat(recorder.take()).isEmpty();
        assertThat(entity.getComponents()).isEmpty();
        assertThat(world.find(Family.all(Notes.class).get())).isEmpty();
    }

    @Test
    void dataSurvivesADiscardedSpace() {
        Entity entity = world.createEntity();
        world.startMapperSpace();
        notesOf(this).get(entity).add("kept");
        world.resetThreadLocal();

        assertThat(notesOf(this).get(entity)).containsExactly("kept");
    }

    @Test
    void firstUseTakesNoLock() {
        Entity entity = world.createEntity();
        Engine engine = new Engine(world);
        whileAnotherThreadIsIn(
                engine::exclusively, () -> assertThat(notesOf(this).get(entity)).isEmpty());
    }

    @Test
    void firstUseFromSeveralThreadsYieldsOneInstance() {
        List<Entity> entities =
                Stream.generate(world::createEntity).limit(2_000).toList();
        onThreads(4, thread -> {
            LocalMapper<AtomicInteger> shared = world.getLocalMapper(this, Tally.class);
            LocalMapper<List<String>> own = notesOf(Thread.currentThread());
            for (Entity entity : entities) {
                own.get(entity);
                shared.get(entity).incrementAndGet();
            }
        });
        LocalMapper<AtomicInteger> tallies = world.getLocalMapper(this, Tally.class);
        assertThat(entities).allMatch(entity -> tallies.get(entity).get() == 4);
    }

    @Test
    void typeThatCannotBeMadeIsNamed() {
        class NeedsArgument extends Notes {
            @SuppressWarnings("unused") // Here to take the place of the default constructor.
            NeedsArgument(int argument) {}
        }
        Entity entity = world.createEntity();
        assertThatThrownBy(() -> world.getLocalMapper(this, NeedsArgument.class).get(entity))
                .hasMessageContainingAll("NeedsArgument", "constructor");
    }
}
