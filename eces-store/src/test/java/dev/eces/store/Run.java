package dev.eces.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.MapperSpace;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** One run of an application that has a store. It ends with its test at the latest. */
final class Run implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    final List<Throwable> listenerErrors = new CopyOnWriteArrayList<>();
    final Controller controller;
    final Engine engine;
    final Store store;

    private final TestDatabase database;

    Run(TestDatabase database) {
        this(database, builder(database));
    }

    Run(TestDatabase database, Store.Builder store) {
        this(database, store, Controller.builder(), unused -> {});
    }

    Run(TestDatabase database, Store.Builder store, Controller.Builder controller, Consumer<Controller> beforeOpen) {
        this.database = database;
        this.controller = database.closing(controller
                .errorHandler((system, method, event, component, failure) -> listenerErrors.add(failure))
                .build());
        this.engine = new Engine(this.controller);
        beforeOpen.accept(this.controller);
        this.store = store.open(this.controller);
    }

    /** Returns one for the {@link Bank}, in which neither the timeout nor the sweep comes unasked. */
    static Store.Builder builder(TestDatabase database) {
        return builder(database.url());
    }

    static Store.Builder builder(String url) {
        return Store.builder(url).types(Bank.TYPES).timeout(PATIENCE).sweepInterval(Duration.ofHours(1));
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .pollInSameThread()
                .until(condition);
    }

    /** Returns the data of each row of a type, in the order of the entities and with apostrophes for quotes. */
    static List<String> rows(TestDatabase database, String type) {
        return database.query("SELECT data FROM eces_component WHERE type = ? ORDER BY entity", type).stream()
                .map(data -> data.replace('"', '\''))
                .toList();
    }

    List<String> rows(String type) {
        return rows(database, type);
    }

    int pendingCalls() {
        return database.query("SELECT id FROM eces_call").size();
    }

    <C extends Component> C create(C component) {
        return controller.createEntity().addAndReturn(component);
    }

    void attach(Entity entity, Note note) {
        controller.getMapper(Note.class).attachComponent(entity, note);
    }

    void update(Component component, Runnable job) {
        controller.getMapper(component.getClass()).updateComponent(component, job);
    }

    void count(Counter counter) {
        update(counter, () -> counter.count++);
    }

    void inSpace(Runnable body) {
        try (MapperSpace space = controller.startMapperSpace()) {
            body.run();
        }
    }

    /** Runs one tick, of one system. */
    void tick(Runnable update) {
        EntitySystem system = new EntitySystem() {
            @Override
            public void update(float deltaTime) {
                update.run();
            }
        };
        engine.addSystem(system);
        try {
            engine.update(1);
        } finally {
            engine.removeSystem(system);
        }
    }

    <C extends Component> List<C> all(Class<C> type) {
        return controller.find(Family.all(type).get()).stream()
                .map(entity -> entity.getComponent(type))
                .toList();
    }

    <C extends Component> C only(Class<C> type) {
        List<C> all = all(type);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    List<String> notes() {
        return all(Note.class).stream().map(note -> note.text).toList();
    }

    void awaitIdle() {
        assertThat(controller.awaitIdle(PATIENCE)).isTrue();
    }

    /** Returns what the meters read. */
    StoredWorld meters() {
        return StoredWorld.of(store);
    }

    void awaitEmptyBacklog() {
        eventually(() -> meters().backlog.size() == 0);
    }

    /** Returns what a crash would leave now, once the database has all that it can get. */
    Path snapshot() {
        awaitEmptyBacklog();
        return database.backup();
    }

    /** Ends the run as if it had crashed when the snapshot was made. */
    void crashAt(Path snapshot) {
        close();
        database.restore(snapshot);
    }

    Run restart() {
        close();
        return new Run(database);
    }

    @Override
    public void close() {
        controller.close();
    }
}
