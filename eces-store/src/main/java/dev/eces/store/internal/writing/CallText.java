package dev.eces.store.internal.writing;

import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.JournalEntry;
import dev.eces.store.internal.text.Texts;
import dev.eces.store.internal.values.UnreadableDataException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
 * an object with these members, in this order:
 *
 * <ul>
 *   <li>{@code event}, {@code entity} and {@code type};
 *   <li>{@code data}: null while the component has its row, and then that row's text;
 *   <li>{@code remains}: for a removed entity, the text of each of its rows, by type.
 * </ul>
 */
public final class CallText {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private CallText() {}

    static String listenerOf(JournalEntry.Call call) {
        return Objects.requireNonNullElse(call.listener(), "");
    }

    static String write(JournalEntry.Call call) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            out.writeStartObject()
                    .writeStringProperty("event", call.event().name())
                    .writeNumberProperty("entity", call.component().entity())
                    .writeStringProperty("type", call.component().type())
                    .writeStringProperty("data", call.component().data())
                    .writeObjectPropertyStart("remains");
            call.remains().forEach(row -> out.writeStringProperty(row.type(), row.data()));
            out.writeEndObject().writeEndObject();
        }
        return text.toString();
    }

    public static JournalEntry.Call read(String world, long id, String listener, String text) {
        try (JsonParser in = JSON.createParser(ObjectReadContext.empty(), text)) {
            require(in.nextToken() == JsonToken.START_OBJECT);
            ComponentStatus event = ComponentStatus.valueOf(member(in, "event").getString());
            long entity = member(in, "entity").getLongValue();
            String type = member(in, "type").getString();
            String data = member(in, "data").hasToken(JsonToken.VALUE_NULL) ? null : in.getString();
            require(member(in, "remains").hasToken(JsonToken.START_OBJECT));
            List<JournalEntry.Row> remains = new ArrayList<>();
            for (String name = in.nextName(); name != null; name = in.nextName()) {
                require(in.nextToken() == JsonToken.VALUE_STRING);
                remains.add(new JournalEntry.Row(entity, name, in.getString()));
            }
            require(in.nextToken() == JsonToken.END_OBJECT && in.nextToken() == null);
            require(entity >= 0 && event != ComponentStatus.Any);
            return new JournalEntry.Call(
                    id, listener.isEmpty() ? null : listener, event, new JournalEntry.Row(entity, type, data), remains);
        } catch (JacksonException | IllegalArgumentException damaged) {
            throw new UnreadableDataException(
                    "Cannot restore the pending call " + id + " of " + Texts.quoted(listener) + " in world "
                            + Texts.quoted(world) + ": its data is damaged. Restore a backup, or give that call up:"
                            + "\n  DELETE FROM eces_call WHERE world = " + Texts.quoted(world) + " AND id = " + id
                            + ";",
                    null);
        }
    }

    private static JsonParser member(JsonParser in, String name) {
        require(name.equals(in.nextName()));
        in.nextToken();
        return in;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
