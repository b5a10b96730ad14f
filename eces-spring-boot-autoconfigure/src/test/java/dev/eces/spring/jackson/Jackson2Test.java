package dev.eces.spring.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import java.io.IOException;

class Jackson2Test extends JsonContract {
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
                .addKeySerializer(type, new JsonSerializer<Object>() {
                    @Override
                    public void serialize(Object key, JsonGenerator json, SerializerProvider context)
                            throws IOException {
                        json.writeFieldName(key.toString());
                    }
                });
        return json(
                registeredFirst
                        ? JsonMapper.builder().addModule(users).addModule(new Jackson2Module(controller))
                        : ours().addModule(users));
    }

    private JsonMapper.Builder ours() {
        return JsonMapper.builder().addModule(new Jackson2Module(controller));
    }

    private static Json json(JsonMapper.Builder builder) {
        JsonMapper mapper = builder.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .addModule(new ParameterNamesModule())
                .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                .build();
        return new Json(mapper::writeValueAsString, mapper::readValue);
    }
}
