package dev.eces.store;

import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.annotations.Indexed;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.internal.values.Everything;
import dev.eces.store.internal.values.RandomValues;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a stored class may hold, on its way through a store. */
class StoredValuesTest {
    @OnDatabases
    void randomValuesOfEveryAllowedTypeComeBackEqual(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Everything.class);
        Run first = new Run(database, builder);
        List<Entity> entities = Stream.generate(
                        () -> first.create(new Counter()).getEntity())
                .limit(5)
                .toList();
        first.inSpace(
                () -> LongStream.range(0, 100).forEach(seed -> first.create(RandomValues.everything(seed, entities))));
        first.close();

        Run run = new Run(database, builder);
        List<Entity> restored = run.controller.find(Family.all(Counter.class).get());
        List<Everything> all = run.all(Everything.class);

        assertThat(all).hasSize(100);
        for (int seed = 0; seed < all.size(); seed++) {
            assertThat(RandomValues.shape(all.get(seed)))
                    .as("seed %d", seed)
                    .isEqualTo(RandomValues.shape(RandomValues.everything(seed, restored)));
        }
        run.store.flush();
        assertThat(run.meters().feed.rows.sum()).isZero();
    }

    @Stored
    static class Essay extends Component {
        String text;
    }

    @OnDatabases
    void textOfFiftyMegabytesComesBack(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Essay.class);
        Essay essay = new Essay();
        essay.text = ("x".repeat(997) + "é\0\"").repeat(50_000);
        try (Run first = new Run(database, builder)) {
            first.create(essay);
        }

        assertThat(new Run(database, builder).only(Essay.class).text.equals(essay.text))
                .isTrue();
    }

    @OnDatabases
    void awkwardTextComesBackInAPendingCall(TestDatabase database) {
        String text = "\0\\u0000\"'\n😀" + (char) 0xd800;
        Run first = new Run(database);
        Barrier barrier = new Barrier(database);
        Hearing.ASYNC_DESTROYED.listen(first, note -> barrier.pass());
        first.controller.removeEntity(first.create(new Note(text)).getEntity());
        Path snapshot = first.snapshot();
        barrier.open();
        first.crashAt(snapshot);

        assertThat(Hearing.ASYNC_DESTROYED.texts(new Run(database))).containsExactly(text);
    }

    @Stored
    static class Profile extends Component {
        @Indexed
        final List<String> tags;

        @JsonIgnore
        private final String secret;

        @JsonProperty("forTheWeb")
        List<String> history = List.of("made");

        transient int cached = 1;

        Profile(List<String> tags, String secret) {
            this.tags = List.copyOf(tags);
            this.secret = "hashed " + secret;
        }
    }

    @OnDatabases(SQLITE)
    void fieldsComeBackWhateverTheirConstructorAndWebAnnotationsDo(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Profile.class);
        Run first = new Run(database, builder);
        first.create(new Profile(List.of("a"), "word")).cached = 2;
        first.close();

        Run run = new Run(database, builder);
        Profile profile = run.controller
                .getMapper(Profile.class)
                .index("tags", String.class)
                .all("a")
                .get(0);

        assertThat(run.rows("Profile")).containsExactly("{'tags':['a'],'secret':'hashed word','history':['made']}");
        assertThat(profile.secret).isEqualTo("hashed word");
        assertThat(profile.cached).isOne();
        assertThat(profile.history.add("changed")).isTrue();
        assertThat(profile.tags).isUnmodifiable();
    }

    @OnDatabases(SQLITE)
    void entityThatIsGoneComesBackWithItsIdAndIsNotAlive(TestDatabase database) {
        Run first = new Run(database);
        Note note = new Note("a");
        note.about = first.create(new Counter()).getEntity();
        first.create(note);
        first.controller.removeEntity(note.about);

        Run run = first.restart().restart();

        assertThat(run.only(Note.class).about.getId()).isZero();
        assertThat(run.only(Note.class).about.isAlive()).isFalse();
        assertThat(run.controller.getEntity(0)).isNull();
    }

    @Stored
    static class Loose extends Component {
        Object anything;
    }

    @Stored
    static class Nested extends Component {
        Note inner;
    }

    @Stored("Note")
    static class Namesake extends Component {}

    @OnDatabases(SQLITE)
    void startUpNamesEachFaultyClassBeforeItTouchesTheDatabase(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Loose.class, Nested.class, Namesake.class, Scratch.class);

        assertThatThrownBy(() -> new Run(database, builder))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(
                        "Loose",
                        "anything",
                        "Declare the class",
                        "Nested",
                        "inner",
                        "Use the Entity",
                        "Namesake",
                        "has the name Note",
                        "Scratch",
                        "Add @Stored");
        assertThat(database.file()).doesNotExist();
    }

    static class Scribble extends Note {
        Scribble() {
            super("");
        }
    }

    @Stored
    static class Words extends Component {
        Set<String> words = new TreeSet<>();

        Words backwards() {
            words = new TreeSet<>(Comparator.reverseOrder());
            return this;
        }
    }

    @OnDatabases(SQLITE)
    void whatCouldNotBeReadBackIsRefusedOnEveryWayIntoTheWorld(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).types(Words.class));
        Entity entity = run.controller.createEntity();
        Note foreign = new Note("a");
        foreign.about = database.closing(new Controller()).createEntity();
        Map.<Component, String>of(
                        new Profile(List.of(), ""),
                        "not told of it",
                        new Scribble(),
                        "is not @Stored itself",
                        new Words().backwards(),
                        "field words holds a collection with a comparator",
                        foreign,
                        "field about holds an entity that has no id")
                .forEach((component, problem) -> Stream.<Runnable>of(
                                () -> entity.add(component),
                                () -> run.tick(() -> entity.add(component)),
                                () -> run.engine.addEntity(new Entity().add(component.clone())),
                                () -> run.tick(() -> run.engine.addEntity(new Entity().add(component.clone()))))
                        .forEach(way -> assertThatThrownBy(way::run)
                                .isInstanceOf(StoreException.class)
                                .hasMessageContaining(problem)));
        assertThatThrownBy(() -> run.controller.getMapper(Scribble.class).attachComponent(entity, new Scribble()))
                .isInstanceOf(StoreException.class);

        assertThat(entity.getComponents().size()).isZero();
        assertThat(run.controller.count(Family.all().get())).isOne();
        entity.add(new Words());
        assertThat(database.query("SELECT type FROM eces_component")).containsExactly("Words");
    }

    @OnDatabases
    void valueThatAJobMadeStopsTheStoreAndLeavesTheStateBeforeThatCommit(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Words.class);
        Run run = new Run(database, builder);
        Words words = run.create(new Words());
        Counter counter = run.create(new Counter());
        run.tick(() -> run.count(counter));

        assertThatThrownBy(() -> run.inSpace(() -> {
                    run.count(counter);
                    run.update(words, words::backwards);
                }))
                .isInstanceOf(NotYetStoredException.class)
                .hasMessageContainingAll("stopped for good", "field words");
        assertThatThrownBy(() -> run.count(counter))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("field words");
        run.close();

        assertThat(new Run(database, builder).only(Counter.class).count).isOne();
    }

    @OnDatabases(SQLITE)
    void valueThatWasAssignedStopsTheStoreToo(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).types(Words.class));
        Words words = run.create(new Words());
        run.tick(words::backwards);

        assertThatThrownBy(run.store::flush)
                .isInstanceOf(NotYetStoredException.class)
                .hasMessageContaining("field words");
    }

    @OnDatabases(SQLITE)
    void closeOfAStoppedStoreStillWritesTheCommitsBeforeTheBadOne(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).types(Words.class));
        Words words = run.create(new Words());
        Stall stall = new Stall(database);
        run.tick(() -> run.create(new Counter()));
        run.tick(() -> run.update(words, words::backwards));

        Aside closer = new Aside(run.store::close).awaitsTheDatabase();
        stall.end();

        assertThat(closer.failure()).isInstanceOf(NotYetStoredException.class);
        assertThat(run.rows("Counter")).hasSize(1);
    }

    @Stored
    static class Stock extends Component {
        int left;

        Stock(int left) {
            if (left < 0) {
                throw new IllegalArgumentException();
            }
            this.left = left;
        }
    }

    @OnDatabases(SQLITE)
    void valueThatTheConstructorWouldRejectIsNeverWritten(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Stock.class);
        Run run = new Run(database, builder);
        Stock stock = run.create(new Stock(0));

        assertThatThrownBy(() -> run.update(stock, () -> stock.left--))
                .isInstanceOf(NotYetStoredException.class)
                .hasMessageContainingAll("Stock", "cannot be rebuilt");
        run.close();

        assertThat(new Run(database, builder).only(Stock.class).left).isZero();
    }
}
