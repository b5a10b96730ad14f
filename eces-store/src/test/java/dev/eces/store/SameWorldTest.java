package dev.eces.store;

import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Card;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Promise 5: the same world comes back. */
class SameWorldTest {
    @OnDatabases
    void entityComesBackWithItsIdIfItHasAStoredComponentOrAStoredLinkPointsAtIt(TestDatabase database) {
        Run first = new Run(database);
        first.create(new Scratch());
        Entity target = first.controller.createEntity();
        first.create(new Card(target)).getEntity().add(new Scratch());
        first.controller.removeEntity(first.create(new Counter()).getEntity());

        Run run = first.restart();

        assertThat(run.controller.find(Family.all().get()))
                .extracting(Entity::getId)
                .containsExactly(1L, 2L);
        assertThat(run.only(Card.class).account).isSameAs(run.controller.getEntity(1));
        assertThat(run.all(Scratch.class)).isEmpty();
    }

    @OnDatabases
    void noIdThatAStoredCommitCouldHaveSeenIsUsedAgain(TestDatabase database) {
        Run first = new Run(database);
        Note note = first.create(new Note("a"));
        long seen = first.create(new Scratch()).getEntity().getId();
        first.update(note, () -> note.text = "about entity " + seen);
        first.controller.removeEntity(note.getEntity());
        first.crashAt(first.snapshot());

        Run run = new Run(database).restart();

        assertThat(run.controller.createEntity().getId()).isGreaterThan(seen);
    }

    @OnDatabases(SQLITE)
    void entityThatIsReferredToBeforeItIsAddedKeepsThatId(TestDatabase database) {
        Run first = new Run(database);
        Note note = new Note("a");
        note.about = new Entity().add(new Counter());
        first.create(note);
        first.controller.createEntity();
        first.engine.addEntity(note.about);
        first.crashAt(first.snapshot());

        Run run = new Run(database);

        assertThat(run.only(Note.class).about).isSameAs(run.only(Counter.class).getEntity());
    }

    @OnDatabases(SQLITE)
    void restoringRaisesNoEventAndLeavesFamiliesQueriesAndIndexesComplete(TestDatabase database) {
        Run first = new Run(database);
        first.create(new Card(first.create(new Account("ann", 1)).getEntity()));
        first.create(new Note("a"));
        first.close();
        List<Object> heard = new CopyOnWriteArrayList<>();
        Controller controller = database.closing(new Controller());
        Engine engine = new Engine(controller);
        var cards = engine.getEntitiesFor(Family.all(Card.class).get());
        var notes = engine.query(Note.class);
        var byName = controller.getMapper(Account.class).index("name", String.class);
        Hearing.PLAIN.listen(controller, heard::add);
        Hearing.ASYNC_ANY.listen(controller, heard::add);
        engine.addEntityListener(new EntityListener() {
            @Override
            public void entityAdded(Entity entity) {
                heard.add("added " + entity.getId());
            }

            @Override
            public void entityRemoved(Entity entity) {
                heard.add("removed " + entity.getId());
            }
        });

        Run.builder(database).open(controller);
        engine.exclusively(() -> {
            assertThat(cards.size()).isOne();
            assertThat(notes.size()).isOne();
        });
        assertThat(controller.awaitIdle(Run.PATIENCE)).isTrue();

        assertThat(heard).isEmpty();
        assertThatThrownBy(() -> controller.createEntity().add(new Account("ann", 2)))
                .isInstanceOf(KeyTakenException.class);
        controller.removeEntity(byName.get("ann").getEntity());
        assertThat(heard).containsExactlyInAnyOrder("added 3", "removed 0", "removed 1");
        assertThat(Run.rows(database, "Card")).isEmpty();
    }

    @OnDatabases(SQLITE)
    void ringAndLongChainOfLinksComeBack(TestDatabase database) {
        Run first = new Run(database);
        first.engine.exclusively(() -> {
            Entity start = first.controller.createEntity();
            Entity last = start;
            for (int i = 0; i < 10_000; i++) {
                Entity next = first.controller.createEntity();
                last.add(new Card(next));
                last = next;
            }
            last.add(new Card(start));
        });

        Run run = first.restart();
        assertThat(run.all(Card.class)).hasSize(10_001);
        run.controller.removeEntity(run.controller.getEntity(5));

        assertThat(run.rows("Card")).isEmpty();
    }

    @ComponentBelongsTo(system = RootSystem.class)
    abstract static class Vehicle extends Component {
        int miles;
    }

    @Stored
    static class Car extends Vehicle {}

    @Stored
    static class Van extends Car {}

    static class Rental extends Vehicle {}

    @OnDatabases(SQLITE)
    void subclassesThatShareASlotComeBackAsWhatTheyWere(TestDatabase database) {
        Store.Builder builder = Run.builder(database).types(Car.class, Van.class);
        Run first = new Run(database, builder);
        Mapper<Vehicle> vehicles = first.controller.getMapper(Vehicle.class);
        Entity entity = first.controller.createEntity();
        Van van = new Van();

        vehicles.attachComponent(entity, new Car());
        vehicles.replaceComponent(entity, van);
        vehicles.updateComponent(van, () -> van.miles = 5);
        Entity rented = first.create(new Car()).getEntity();
        first.engine.exclusively(() -> rented.add(new Rental()));
        Entity emptied = first.create(new Van()).getEntity();
        first.engine.exclusively(() -> emptied.remove(Vehicle.class));
        vehicles.detachComponent(first.create(new Car()).getEntity());

        assertThat(database.query("SELECT entity, type, data FROM eces_component"))
                .containsExactly("0|Van|{\"miles\":5}");
        first.close();
        assertThat(new Run(database, builder).only(Vehicle.class)).isInstanceOf(Van.class);
    }

    @OnDatabases
    void worldsOfOneDatabaseKeepApartEvenAsAnEntityMovesBetweenThem(TestDatabase database) {
        Run north = new Run(database, Run.builder(database).world("north"));
        Run south = new Run(database, Run.builder(database).world("south"));
        south.create(new Account("bob", 1));
        Entity ann = north.create(new Account("ann", 2)).getEntity();
        north.create(new Account("bob", 3));

        north.engine.removeEntity(ann);
        south.engine.addEntity(ann);

        assertThat(database.query("SELECT world, entity, data FROM eces_component ORDER BY 1, 2"))
                .containsExactly(
                        "north|1|{\"name\":\"bob\",\"cents\":3}",
                        "south|0|{\"name\":\"bob\",\"cents\":1}",
                        "south|1|{\"name\":\"ann\",\"cents\":2}");
    }
}
