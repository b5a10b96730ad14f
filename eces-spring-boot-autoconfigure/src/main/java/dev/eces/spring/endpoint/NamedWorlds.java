package dev.eces.spring.endpoint;

import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.endpoint.Replies.MemberEntry;
import dev.eces.spring.endpoint.Replies.WorldPage;
import dev.eces.spring.endpoint.Replies.WorldRow;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.Names;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.OpenWorld;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.internal.worlds.WorldsSettings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds and lists named worlds. It makes no call into one, so it neither wakes a world nor keeps it awake. */
record NamedWorlds(
        Node node,
        WorldStorage storage,
        WorldsSettings settings,
        @Nullable Members members) {

    private enum State {
        OPEN,
        UNAVAILABLE,
        ELSEWHERE,
        ASLEEP,
        CLOSED
    }

    <T> T look(String name, Disclosure disclosure, Function<WatchedWorld, T> look) {
        try {
            Names.checked(name, storage);
        } catch (IllegalArgumentException bad) {
            throw new Refusal(400, "The parameter 'world' is no name. " + bad.getMessage());
        }
        OpenWorld world = node.find(name);
        if (world != null && !world.context().isClosed()) {
            try {
                return look.apply(watched(world));
            } catch (IllegalStateException failure) {
                if (!world.context().isClosed()) {
                    throw failure;
                }
            }
        }
        throw whyNotOpen(name, disclosure);
    }

    private static WatchedWorld watched(OpenWorld world) {
        // Not getBean, which would fall back on the counts of the context's own world.
        if (world.context().getBeanFactory().getSingleton(ActivityFitting.BEAN) instanceof Activity activity) {
            return new WatchedWorld(world.controller(), activity, world.keeping()::read);
        }
        if (world.context().isClosed()) {
            throw new IllegalStateException("The world has closed.");
        }
        throw new Refusal(404, "Named worlds are shown only by the endpoint of the context with the per-world beans.");
    }

    private Refusal whyNotOpen(String name, Disclosure disclosure) {
        String world = "The world " + Refusal.quote(name);
        String setback = node.setbacks().get(name);
        if (setback != null) {
            String problem = problem(setback, disclosure);
            return new Refusal(
                    503, problem != null ? problem : world + " cannot open. The application's log has the cause.");
        }
        if (!exists(name)) {
            return new Refusal(404, "There is no world " + Refusal.quote(name) + ". The page 'worlds' lists them.");
        }
        String address = nodeOf(name);
        return new Refusal(
                409,
                switch (stateOfAClosedOne(address)) {
                    case ELSEWHERE -> world + " is on the node " + address + ". Ask that node's endpoint.";
                    case ASLEEP -> world + " is asleep. A call wakes it; looking at it does not.";
                    default -> world + " is not open on this node: it is opening, closing or moving. Try again.";
                });
    }

    private boolean exists(String name) {
        try {
            return storage.exists(name);
        } catch (RuntimeException outage) {
            throw new Refusal(
                    503,
                    "The world " + Refusal.quote(name) + " is not open on this node, and the database cannot tell"
                            + " whether it exists. Look at the store's health.");
        }
    }

    WorldPage page(String containing, String after, int limit, Disclosure disclosure) {
        List<OpenWorld> open = node.openWorlds();
        Map<String, String> setbacks = node.setbacks();
        NavigableSet<String> names = new TreeSet<>();
        boolean complete = true;
        try {
            names.addAll(storage.names());
        } catch (RuntimeException outage) {
            // That is when somebody wants to look, so this node lists what it knows.
            complete = false;
            open.forEach(world -> names.add(world.name()));
            names.addAll(setbacks.keySet());
        }
        String wanted = containing.toLowerCase(Locale.ROOT);
        // One more than asked for tells whether there is a next page.
        List<String> found = names.tailSet(after, false).stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
                .limit(limit + 1L)
                .toList();
        return new WorldPage(
                true,
                names.size(),
                complete,
                open.size(),
                setbacks.size(),
                found.stream()
                        .limit(limit)
                        .map(name -> row(name, setbacks.get(name), disclosure))
                        .toList(),
                found.size() > limit ? found.get(limit - 1) : null,
                members == null
                        ? null
                        : members.members().stream().map(NamedWorlds::entry).toList());
    }

    private WorldRow row(String name, @Nullable String setback, Disclosure disclosure) {
        OpenWorld world = node.find(name);
        String address = nodeOf(name);
        if (world != null) {
            long entities = ControllerAccess.of(world.controller()).entityCount();
            return new WorldRow(name, label(State.OPEN), address, entities, null);
        }
        return setback != null
                ? new WorldRow(name, label(State.UNAVAILABLE), address, null, problem(setback, disclosure))
                : new WorldRow(name, label(stateOfAClosedOne(address)), address, null, null);
    }

    private @Nullable String nodeOf(String name) {
        return members == null ? null : members.nodeOf(name);
    }

    private State stateOfAClosedOne(@Nullable String address) {
        if (members != null) {
            if (address == null) {
                return State.CLOSED;
            }
            if (members.members().stream()
                    .noneMatch(member -> member.self() && member.address().equals(address))) {
                return State.ELSEWHERE;
            }
        }
        return settings.idleTimeout() == null ? State.CLOSED : State.ASLEEP;
    }

    // The reason may quote a row.
    private static @Nullable String problem(String setback, Disclosure disclosure) {
        return disclosure.text("World.problem", setback);
    }

    private static MemberEntry entry(Members.Member member) {
        return new MemberEntry(member.address(), member.status(), member.version(), member.reachable(), member.self());
    }

    private static String label(State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }
}
