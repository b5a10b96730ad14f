package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeStates;
import dev.eces.core.internal.dispatch.OwnThreads;
import dev.eces.core.internal.journal.Log;
import dev.eces.core.internal.keys.Indexes;
import dev.eces.core.internal.listeners.AsyncListeners;
import dev.eces.core.internal.listeners.Audiences;
import dev.eces.core.internal.listeners.ErrorReports;
import dev.eces.core.internal.listeners.HeldEvents;
import dev.eces.core.internal.listeners.OwedCalls;
import dev.eces.core.internal.listeners.Systems;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.WorldLocks;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.spi.Occupancy;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What all threads of one controller share. What each has for itself is in its {@link Session}. */
public final class World implements Home {
    public final Settings settings;
    public final Observation observation = new Observation();
    public final HeldEvents heldEvents = new HeldEvents();
    public final Log log = new Log();
    public final Replays replays = new Replays(this);
    public final ErrorReports errors;
    public final WorldLocks locks;
    public final Systems systems;
    public final TypeStates types;
    public final Population population;
    public final Schedule schedule;
    public final AsyncListeners async;
    public final Closing closing;

    final TickWaits tickWaits = new TickWaits();
    final OwedCalls owedCalls;
    final OwnThreads threads = new OwnThreads();
    final AtomicBoolean hasEngine = new AtomicBoolean();
    final Sessions sessions = new Sessions(this);

    /** Spares other worlds a search for the session. Only a thread that has set it needs to see it. */
    boolean usesAtomically;

    /** Written by the thread that has the world. */
    volatile @Nullable Class<?> systemInTurn;

    World(Settings settings) {
        Audiences audiences = new Audiences();
        this.settings = settings;
        this.errors = new ErrorReports(settings.errorHandler());
        this.locks = new WorldLocks(new LockRules(settings, observation, sessions));
        this.systems = new Systems(audiences, replays::resumeFor);
        this.types = new TypeStates(audiences, new Indexes(this), log);
        this.population =
                new Population(this, types, () -> sessions.current().settlement.chargedDebt());
        this.schedule = new Schedule(population, observation);
        this.async = new AsyncListeners(
                settings.asyncQueueCapacity(),
                settings.lockTimeoutNanos(),
                settings.listenerExecutor(),
                threads,
                () -> sessions.current().asyncCalls);
        if (settings.asyncDecorator() != null) {
            async.decorators.add(settings.asyncDecorator());
        }
        this.owedCalls = new OwedCalls(async);
        this.closing = new Closing(settings, sessions, locks, async, threads);
    }

    public static World of(WorldOwner owner) {
        return Objects.requireNonNull(owner, "controller must not be null").owned;
    }

    /** Takes no lock, so the parts may be of slightly different moments. */
    public Occupancy occupancy() {
        return new Occupancy(locks.ownersTurn(), systemInTurn, locks.holders(), tickWaits.state(), tickWaits.turns());
    }

    public Session session() {
        return sessions.current();
    }

    /** For a public method that begins a change. */
    public Session sessionForChange() {
        return sessions.currentOrRenewed();
    }

    /** Another world's locks guard that world's entities, so ours would protect nothing. */
    public void requireOwn(Entity entity) {
        Home other = Entities.lastHome(Objects.requireNonNull(entity, "entity must not be null"));
        if (other != this && other != null && Entities.livesIn(entity, other)) {
            throw new MapperException("Cannot use " + Labels.of(entity) + " here: it is in another world. "
                    + "Use a mapper of the controller that has it.");
        }
    }

    public void requireOwn(Component component) {
        Entity entity = Components.entityOf(Objects.requireNonNull(component, "component must not be null"));
        if (entity != null && LockWord.isClaimed(component)) {
            requireOwn(entity);
        }
    }
}
