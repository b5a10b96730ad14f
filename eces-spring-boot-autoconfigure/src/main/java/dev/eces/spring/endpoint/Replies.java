package dev.eces.spring.endpoint;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The endpoint's JSON. It holds only text, numbers and lists, so no object of the application reaches a serializer. */
final class Replies {
    private Replies() {}

    record Summary(
            long entities,
            long uptimeMillis,
            Times ticks,
            Times tickWaits,
            long droppedTicks,
            int queuedAsyncCalls,
            boolean valuesShown,
            List<SystemEntry> systems,
            List<ComponentEntry> components,
            List<Cause> causes,
            List<FailureEntry> failures,
            @Nullable StoreEntry store)
            implements OperationResponseBody {}

    record StoreEntry(
            @Nullable String world,
            String durability,
            String state,
            @Nullable String location,
            @Nullable String problem,
            long batches,
            double batchMillis,
            long rows,
            long waits,
            double waitMillis,
            long backlog,
            double backlogAgeMillis,
            long errors,
            int pendingCalls,
            long sweeps,
            double lastSweepMillis) {}

    record Times(long calls, long errors, double totalMillis, double maxMillis) {
        static final Times NONE = new Times(0, 0, 0, 0);

        Times plus(Times other) {
            return new Times(
                    calls + other.calls,
                    errors + other.errors,
                    totalMillis + other.totalMillis,
                    Math.max(maxMillis, other.maxMillis));
        }
    }

    record SystemEntry(
            String name,
            String type,
            long calls,
            long errors,
            double totalMillis,
            double maxMillis,
            @Nullable Times updates,
            List<ListenerEntry> listeners) {}

    record ListenerEntry(
            String method,
            String component,
            String event,
            int priority,
            boolean async,
            boolean atomic,
            long calls,
            long errors,
            double totalMillis,
            double maxMillis) {}

    record ComponentEntry(
            String name, String type, @Nullable String owner, long count, List<IndexEntry> indexes) {}

    record IndexEntry(
            String field,
            List<String> kinds,
            String valueType,
            @Nullable String onRemoval,
            boolean searchable) {}

    record Cause(
            @Nullable String system,
            @Nullable String listener,
            String component,
            String event,
            long count,
            List<Hearer> heardBy) {}

    record FailureEntry(
            String time,
            String system,
            @Nullable String listener,
            @Nullable Long entity,
            String exception,
            @Nullable String message) {}

    record Hearer(String system, String listener) {}

    record WorldPage(
            boolean inUse,
            int total,
            boolean complete,
            int open,
            int unavailable,
            List<WorldRow> worlds,
            @Nullable String next,
            @Nullable List<MemberEntry> members)
            implements OperationResponseBody {
        static final WorldPage NOT_IN_USE = new WorldPage(false, 0, true, 0, 0, List.of(), null, null);
    }

    record WorldRow(
            String name,
            String state,
            @Nullable String node,
            @Nullable Long entities,
            @Nullable String problem) {}

    record MemberEntry(String address, String status, String version, boolean reachable, boolean self) {}

    record EntityPage(List<EntityRow> entities, @Nullable Long next) implements OperationResponseBody {}

    record EntityRow(long id, List<String> components) {}

    record EntityDetail(
            long id,
            boolean valuesShown,
            List<ComponentDetail> components,
            @Nullable List<IncomingLinks> linkedFrom) implements OperationResponseBody {}

    record ComponentDetail(String name, String type, Map<String, Object> fields, List<IndexEntry> indexes) {}

    record IncomingLinks(String component, String field, int count, List<Long> entities) {}

    record Problem(int status, String detail) implements OperationResponseBody {}
}
