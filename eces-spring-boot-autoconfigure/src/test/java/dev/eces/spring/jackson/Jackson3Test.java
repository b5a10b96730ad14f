package dev.eces.spring.jackson;

import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

class Jackson3Test extends JsonContract {
    @Override
    Json plain() {
        return json(ours());
    }

    @Override
    Json withMixIn(Class<?> target, Class<?> mixIn) {
        return json(ours().addMixIn(target, mixIn));
    }

    @Override
    Json upperCamelCase() {
        return json(ours().propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE));
    }

    @Override
    Json withSerializer(Class<?> type, boolean registeredFirst) {
        SimpleModule users = new SimpleModule("users")
                .addSerializer(type, ToStringSerializer.instance)
                .addKeySerializer(type, new ValueSerializer<Object>() {
                    @Override
                    public void serialize(Object key, JsonGenerator json, SerializationContext context) {
                        json.writeName(key.toString());
                    }
                });
        return json(
                registeredFirst
                        ? JsonMapper.builder().addModule(users).addModule(new Jackson3Module(controller))
                        : ours().addModule(users));
    }

    private JsonMapper.Builder ours() {
        return JsonMapper.builder().addModule(new Jackson3Module(controller));
    }

    private static Json json(JsonMapper.Builder builder) {
        JsonMapper mapper = builder.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                .build();
        return new Json(mapper::writeValueAsString, mapper::readValue);
    }
}
