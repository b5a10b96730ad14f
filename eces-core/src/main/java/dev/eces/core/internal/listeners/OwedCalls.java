package dev.eces.core.internal.listeners;

import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.journal.OpenCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The calls that an earlier run or a removed system left pending, until their listeners come. In the order of their events. Thread-safe. */
public final class OwedCalls {
    private final AsyncListeners async;

    private List<HeldEvents.Held> waiting = new ArrayList<>();

    public OwedCalls(AsyncListeners async) {
        this.async = async;
    }

    public synchronized void add(OpenCall call, Audience audience) {
        waiting.add(new HeldEvents.Held(call.event, call.entity, call.component, audience, call, Map.of()));
    }

    /** Returns an event for each call of these listeners. Async calls have their place in line when this returns. */
    public synchronized List<Event> claim(List<Listener> listeners) {
        if (waiting.isEmpty()) {
            return List.of();
        }
        Map<String, Listener> byName = listeners.stream()
                .collect(Collectors.toMap(listener -> listener.name, Function.identity(), (first, second) -> first));
        List<Event> events = new ArrayList<>();
        List<HeldEvents.Held> rest = new ArrayList<>();
        for (HeldEvents.Held owed : waiting) {
            Listener listener = byName.get(owed.openCall().listener);
            if (listener != null && listener.hears(owed.audience().type, owed.status())) {
                events.add(eventFor(owed, listener));
            } else {
                rest.add(owed);
            }
        }
        waiting = rest;
        return events;
    }

    private Event eventFor(HeldEvents.Held owed, Listener listener) {
        Event event = new Event(owed.status(), owed.entity(), owed.component(), new Listener[] {listener});
        event.openCalls = new OpenCall[] {owed.openCall()};
        if (listener.async) {
            async.reserve(event, 0, owed.mdc());
        }
        return event;
    }

    /** Returns the events that were still held when the earlier run ended. */
    public synchronized List<HeldEvents.Held> claimHeld() {
        Map<Boolean, List<HeldEvents.Held>> held =
                waiting.stream().collect(Collectors.partitioningBy(owed -> owed.openCall().listener == null));
        waiting = held.getOrDefault(false, new ArrayList<>());
        return held.getOrDefault(true, List.of());
    }

    public synchronized void warnOfTheRest() {
        Map<String, Integer> counts = new TreeMap<>();
        for (HeldEvents.Held owed : waiting) {
            String listener = owed.openCall().listener;
            counts.merge(listener == null ? "a container's release of events" : listener, 1, Integer::sum);
        }
        counts.forEach((listener, count) -> Logs.CORE.warn(
                "{} pending calls wait for {}, which is not there. They are kept, and made when it comes.",
                count,
                listener));
    }
}
