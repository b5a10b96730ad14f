package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.commit.Admission;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.journal.Kept;
import dev.eces.core.internal.journal.OpenCall;
import dev.eces.core.internal.listeners.HeldEvents;
import dev.eces.core.internal.listeners.Outbox;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.internal.storage.IdDirectory;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * Fills an empty world with what its keeper has kept. The entities are built outside the world, so data that cannot be
 * read changes nothing. Then they pass the check and the apply, with events that nobody hears.
 */
public final class Restoration {
    private record OwedCall(JournalEntry.Call call, Entity entity, Component component) {}

    private final Session session;
    private final World world;
    private final Keeper keeper;
    private final Keeper.Contents contents;

    /** All that the data names, be they in the world or not. */
    private final IdDirectory<Entity> entities = new IdDirectory<>();

    private final LongFunction<Entity> byId = this::entity;
    private final List<Component> components = new ArrayList<>();
    private final List<JournalEntry.Call> calls = new ArrayList<>();

    /** Beside each component, that of its row. */
    private long[] fingerprints = new long[16];

    private long nextId;

    private Restoration(Session session, Keeper keeper, Keeper.Contents contents) {
        this.session = session;
        this.world = session.world;
        this.keeper = keeper;
        this.contents = contents;
        this.nextId = contents.nextEntity();
    }

    public static void run(Session session, Keeper keeper, Keeper.Contents contents) {
        if (!session.isIdle()) {
            throw new IllegalStateException(
                    "Cannot open a store inside a mapper space, a system or a listener. Open it before them.");
        }
        try {
            session.turns.takeWorld();
            try {
                new Restoration(session, keeper, contents).run();
            } finally {
                session.turns.releaseWorld();
            }
        } finally {
            session.activity.endWork();
        }
    }

    private void run() {
        Population population = world.population;
        if (world.log.isOn() || population.nextId() > 0) {
            throw new IllegalStateException("Cannot open a store on a controller that has had "
                    + (world.log.isOn() ? "a store" : "an entity")
                    + ". Create a new controller, and open the store before anything else uses it.");
        }
        contents.forEachRow(this::read);
        contents.forEachCall(calls::add);
        List<OwedCall> owed = fill();
        population.skipIdsBelow(nextId);
        world.log.start(keeper);
        world.types.noteKept();
        for (int i = 0; i < components.size(); i++) {
            Component component = components.get(i);
            keptOf(component).remember(Components.hostOf(component), fingerprints[i]);
        }
        owed.forEach(this::reopen);
        world.closing.afterwards.add(keeper::worldClosed);
    }

    private Entity entity(long id) {
        Entity entity = entities.get(id);
        if (entity == null) {
            entity = new Entity();
            Entities.tryName(entity, world, id);
            entities.put(id, entity);
            nextId = Math.max(nextId, id + 1);
        }
        return entity;
    }

    private void read(JournalEntry.Row row) {
        Component component = attach(row);
        if (components.size() == fingerprints.length) {
            fingerprints = Arrays.copyOf(fingerprints, fingerprints.length * 2);
        }
        fingerprints[components.size()] = Kept.fingerprintOf(Objects.requireNonNull(row.data()));
        components.add(component);
    }

    private Component attach(JournalEntry.Row row) {
        Component component = contents.decode(row, byId);
        Component rival = Outsiders.put(entity(row.entity()), world.types.stateOf(component).type, component);
        if (rival != null) {
            throw contents.misfit(
                    row.entity(),
                    row.type(),
                    "it shares its slot with the entity's " + Labels.typeOf(rival)
                            + ". Take @ComponentBelongsTo off their base class, or delete one of the two.");
        }
        return component;
    }

    private List<OwedCall> fill() {
        Outbox unheard =
                new Outbox(new Observation(), session.cause, HeldEvents.dropping(), world.async, session.recorder);
        Commit commit = new Commit(
                world.population, session.activity, session.reads, session.cascade, unheard, session.recorder);
        Admission admission = new Admission(world.population, commit, this::misfit);
        try {
            components.forEach(component -> admission.admit(Components.hostOf(component)));
            calls.stream()
                    .filter(call -> call.remains() == null && call.component().data() != null)
                    // It may have no row left, but the listener's answer may be for it.
                    .forEach(call -> admission.admit(entity(call.component().entity())));
            Set<JournalEntry.Row> remains = attachRemains();
            List<OwedCall> owed = new ArrayList<>();
            calls.forEach(call -> resolve(call, remains, owed));
            return owed;
        } catch (RuntimeException refused) {
            admission.undo();
            throw refused;
        } finally {
            session.settlement.forgive();
            session.cascade.forgetAllowance();
        }
    }

    private RuntimeException misfit(Component component, String reason) {
        return contents.misfit(Entities.id(Components.hostOf(component)), nameOf(component), reason);
    }

    private String nameOf(Component component) {
        return Objects.requireNonNull(keeper.formatOf(component.getClass())).name();
    }

    /** Gives each removed entity what it had at its last removal, and returns those rows. */
    private Set<JournalEntry.Row> attachRemains() {
        Map<Long, List<JournalEntry.Row>> latest = new TreeMap<>();
        for (JournalEntry.Call call : calls) {
            long id = call.component().entity();
            if (call.remains() != null && !Entities.isAlive(entity(id))) {
                latest.put(id, call.remains());
            }
        }
        List<JournalEntry.Row> rows =
                latest.values().stream().flatMap(List::stream).toList();
        rows.forEach(this::attach);
        return new HashSet<>(rows);
    }

    private void resolve(JournalEntry.Call call, Set<JournalEntry.Row> remains, List<OwedCall> owed) {
        JournalEntry.Row row = call.component();
        Entity entity = entity(row.entity());
        boolean onEntity = Entities.isAlive(entity) ? row.data() == null : remains.contains(row);
        Component component = Entities.components(entity).stream()
                .filter(present -> onEntity && nameOf(present).equals(row.type()))
                .findFirst()
                .orElse(null);
        if (component == null && row.data() != null) {
            component = contents.decode(row, byId);
            Components.pointTo(component, entity);
        }
        world.log.calls.reserveId(call.id());
        if (component != null) {
            owed.add(new OwedCall(call, entity, component));
        } else {
            Logs.CORE.warn(
                    "The pending call {} of {} is not made: the row of {} on entity {} was deleted or renamed by hand",
                    call.id(),
                    call.listener(),
                    row.type(),
                    row.entity());
        }
    }

    private void reopen(OwedCall owed) {
        Component component = owed.component;
        OpenCall call = world.log.calls.restore(owed.call, owed.entity, component, keptOf(component));
        world.owedCalls.add(call, world.types.stateOf(component).audience);
    }

    private Kept keptOf(Component component) {
        return Objects.requireNonNull(world.types.stateOf(component).kept);
    }
}
