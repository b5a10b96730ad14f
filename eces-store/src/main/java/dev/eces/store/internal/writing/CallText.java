package dev.eces.store.internal.writing;

import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.JournalEntry;
import dev.eces.store.internal.text.Texts;
import dev.eces.store.internal.values.UnreadableDataException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/**
 * A pending call as a row of {@code eces_call}. In format 1 its listener is empty while the event is held, and its data is
 * an object with these members:
 *
 * <ul>
 *   <li>{@code event}, {@code entity} and {@code type};
 *   <li>{@code data}: null while the component has its row, and then that row's text;
 *   <li>{@code remains}: null while the entity is in the world, and then the text of each of its rows, by type.
 * </ul>
 */
public final class CallText {
    private static final int MEMBERS = 5;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private CallText() {}

    static String listenerOf(JournalEntry.Call call) {
        return Objects.requireNonNullElse(call.listener(), "");
    }

    public static List<JournalEntry.Row> remainsOf(JournalEntry.Call call) {
        return Objects.requireNonNullElse(call.remains(), List.of());
    }

    static String write(JournalEntry.Call call) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            out.writeStartObject()
                    .writeStringProperty("event", call.event().name())
                    .writeNumberProperty("entity", call.component().entity())
                    .writeStringProperty("type", call.component().type())
                    .writeStringProperty("data", call.component().data())
                    .writeName("remains");
            if (call.remains() == null) {
                out.writeNull();
            } else {
                out.writeStartObject();
                call.remains().forEach(row -> out.writeStringProperty(row.type(), row.data()));
                out.writeEndObject();
            }
            out.writeEndObject();
        }
        return text.toString();
    }

    public static JournalEntry.Call read(String world, long id, String listener, String text) {
        try (JsonParser in = JSON.createParser(ObjectReadContext.empty(), text)) {
            return readMembers(in, id, listener.isEmpty() ? null : listener);
        } catch (JacksonException | IllegalArgumentException damaged) {
            throw new UnreadableDataException(
                    "Cannot restore the pending call " + id + " of " + Texts.quoted(listener) + " in world "
                            + Texts.quoted(world) + ": its data is damaged. Restore a backup, or give that call up:"
                            + "\n  DELETE FROM eces_call WHERE world = " + Texts.quoted(world) + " AND id = " + id
                            + ";",
                    null);
        }
    }

    /** SQL that edits a row may reorder its members. */
    private static JournalEntry.Call readMembers(JsonParser in, long id, @Nullable String listener) {
        require(in.nextToken() == JsonToken.START_OBJECT);
        Set<String> seen = new HashSet<>();
        ComponentStatus event = ComponentStatus.Any;
        long entity = -1;
        String type = "";
        String data = null;
        Map<String, String> remains = null;
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            require(seen.add(name));
            boolean isNull = in.nextToken() == JsonToken.VALUE_NULL;
            switch (name) {
                case "event" -> event = ComponentStatus.valueOf(text(in));
                case "entity" -> entity = in.hasToken(JsonToken.VALUE_NUMBER_INT) ? in.getLongValue() : -1;
                case "type" -> type = text(in);
                case "data" -> data = isNull ? null : text(in);
                case "remains" -> remains = isNull ? null : textsByType(in);
                default -> require(false);
            }
        }
        require(seen.size() == MEMBERS && in.nextToken() == null);
        require(entity >= 0 && entity < Long.MAX_VALUE && event != ComponentStatus.Any);
        return new JournalEntry.Call(
                id,
                listener,
                event,
                new JournalEntry.Row(entity, type, data),
                remains == null ? null : rowsOf(entity, remains));
    }

    private static Map<String, String> textsByType(JsonParser in) {
        require(in.hasToken(JsonToken.START_OBJECT));
        Map<String, String> texts = new LinkedHashMap<>();
        for (String type = in.nextName(); type != null; type = in.nextName()) {
            in.nextToken();
            require(texts.put(type, text(in)) == null);
        }
        return texts;
    }

    private static List<JournalEntry.Row> rowsOf(long entity, Map<String, String> textsByType) {
        List<JournalEntry.Row> rows = new ArrayList<>();
        textsByType.forEach((type, data) -> rows.add(new JournalEntry.Row(entity, type, data)));
        return rows;
    }

    private static String text(JsonParser in) {
        require(in.hasToken(JsonToken.VALUE_STRING));
        return in.getString();
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
