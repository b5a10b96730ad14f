package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/** The tokens that codecs read. A codec starts on its value's first token, and ends on the last. */
final class JsonSource {
    // The writer sets the limits. Names are not pooled, since a map's keys are names, and anyone may have chosen them.
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxDocumentLength(-1)
                    .maxTokenCount(-1)
                    .maxNestingDepth(500)
                    .build())
            .build();

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(d[89a-f]\\p{XDigit}{2})|.)");

    private final JsonParser parser;
    private final LongFunction<Entity> entities;

    private JsonSource(JsonParser parser, LongFunction<Entity> entities) {
        this.parser = parser;
        this.entities = entities;
    }

    static @Nullable Object read(Codec codec, String json, LongFunction<Entity> entities) {
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), withRawSurrogates(json))) {
            if (parser.nextToken() == null) {
                throw damaged("");
            }
            Object value = codec.readNullable(new JsonSource(parser, entities));
            if (parser.nextToken() != null) {
                throw damaged(" after its end");
            }
            return value;
        } catch (JacksonException e) {
            // Jackson's message quotes the data, so only the place is passed on.
            throw damaged(
                    e.getLocation() == null
                            ? ""
                            : " near character " + e.getLocation().getCharOffset());
        }
    }

    @Nullable
    Object readOther(Codec codec, String json) {
        return read(codec, json, entities);
    }

    JsonToken token() {
        return parser.currentToken();
    }

    JsonToken next() {
        return parser.nextToken();
    }

    /** Returns the name, the string, or the number as it is written. */
    String text() {
        return parser.getString();
    }

    void expect(JsonToken token, String type) {
        if (token() != token) {
            throw Misfit.doesNotFit(type);
        }
    }

    void skipValue() {
        parser.skipChildren();
    }

    Entity entity(long id) {
        return entities.apply(id);
    }

    void copyValue(JsonText out) {
        switch (token()) {
            case START_OBJECT, START_ARRAY -> {
                out.raw(text());
                for (boolean first = true; !next().isStructEnd(); first = false) {
                    out.raw(first ? "" : ",");
                    copyValue(out);
                }
                out.raw(text());
            }
            case PROPERTY_NAME -> {
                out.string(text());
                out.raw(':');
                next();
                copyValue(out);
            }
            case VALUE_STRING -> out.string(text());
            default -> out.raw(text());
        }
    }

    /** In a member's name, which may be a map's key, Jackson takes a lone surrogate only if it is not escaped. */
    private static String withRawSurrogates(String json) {
        if (!json.contains("\\ud")) {
            return json;
        }
        return ESCAPE.matcher(json)
                .replaceAll(escape ->
                        escape.group(1) == null ? "$0" : String.valueOf((char) Integer.parseInt(escape.group(1), 16)));
    }

    private static Misfit damaged(String where) {
        return new Misfit("is damaged JSON" + where, "Correct the stored text.");
    }
}
