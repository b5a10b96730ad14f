package dev.eces.core.contract.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.Worlds;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.exceptions.MapperException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A world and its mappers. A listener's failure that the test does not take fails the test. */
// A wait for a lock ignores interrupts, so only a separate thread lets a hang fail.
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class WorldFixture {
    protected static final Duration SHORT = Duration.ofMillis(150);
    protected static final Duration LONG = Duration.ofSeconds(10);

    @RegisterExtension
    protected final Worlds worlds = new Worlds();

    protected final List<String> log = new CopyOnWriteArrayList<>();
    protected final RuntimeException boom = new UnsupportedOperationException("boom");
    private final List<Throwable> listenerErrors = new CopyOnWriteArrayList<>();

    protected Controller world;
    protected Mapper<A> as;
    protected Mapper<B> bs;
    protected Mapper<C> cs;

    @BeforeEach
    protected void createWorld() {
        use(settings());
    }

    @AfterEach
    protected void noListenerFailedUnnoticed() {
        assertThat(listenerErrors).isEmpty();
    }

    protected Controller.Builder settings() {
        return Controller.builder()
                .lockTimeout(LONG)
                .errorHandler((system, method, event, component, exception) -> listenerErrors.add(exception));
    }

    /** Replaces the test's world with one that has these settings. */
    protected void use(Controller.Builder settings) {
        world = worlds.create(settings);
        as = world.getMapper(A.class);
        bs = world.getMapper(B.class);
        cs = world.getMapper(C.class);
    }

    protected List<Throwable> takeListenerErrors() {
        List<Throwable> taken = List.copyOf(listenerErrors);
        listenerErrors.clear();
        return taken;
    }

    /** Attaches the component to a new entity. */
    protected <T extends Component> T attached(T component) {
        entityWith(component);
        return component;
    }

    protected Entity entityWith(Component... components) {
        Entity entity = world.createEntity();
        inSpace(() -> {
            for (Component component : components) {
                attach(entity, component.getClass(), component);
            }
        });
        return entity;
    }

    private <T extends Component> void attach(Entity entity, Class<T> type, Component component) {
        world.getMapper(type).attachComponent(entity, type.cast(component));
    }

    protected void increment(A a) {
        as.updateComponent(a, () -> a.value++);
    }

    protected void increment(B b) {
        bs.updateComponent(b, () -> b.value++);
    }

    protected void inSpace(Runnable body) {
        try (MapperSpace space = world.startMapperSpace()) {
            body.run();
        }
    }

    /** Runs the reads in a space on another thread, and keeps that space open for the length of the body. */
    protected void whileAnotherSpaceHolds(Runnable reads, Runnable body) {
        whileAnotherThreadIsIn(
                pause -> inSpace(() -> {
                    reads.run();
                    pause.run();
                }),
                body);
    }

    /** Runs the body while another thread stands at the pause that it is given. */
    protected void whileAnotherThreadIsIn(Consumer<Runnable> other, Runnable body) {
        Gate arrived = new Gate();
        Gate release = new Gate();
        Task<Object> task = Task.elsewhere(() -> {
            Thread.currentThread().setName("the-holder");
            try {
                other.accept(() -> {
                    arrived.open();
                    release.pass();
                });
            } finally {
                arrived.open();
            }
        });
        arrived.pass();
        try {
            body.run();
        } finally {
            release.open();
            task.join();
        }
    }

    protected void awaitIdle() {
        assertThat(world.awaitIdle(LONG)).as("async listeners finished").isTrue();
    }

    protected static AbstractThrowableAssert<?, ? extends Throwable> assertRefused(ThrowingCallable call) {
        return assertThatThrownBy(call).isInstanceOf(MapperException.class);
    }
}
