package dev.eces.spring.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.StdKeySerializers;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

/** The module for Jackson 2. Keep it in step with {@link Jackson3Module}. */
final class Jackson2Module extends com.fasterxml.jackson.databind.Module {
    private final EntityIds entities;

    Jackson2Module(ObjectProvider<Controller> controller) {
        this.entities = new EntityIds(SingletonSupplier.of(controller::getObject)::obtain);
    }

    @Override
    public String getModuleName() {
        return "eces";
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(new Members());
        context.appendAnnotationIntrospector(new VisibleId());
        context.addBeanSerializerModifier(new Writing());
        context.addBeanDeserializerModifier(new Reading());
        context.addKeyDeserializers(
                (type, config, bean) -> EntityIds.applyTo(type.getRawClass(), config::findMixInClassFor)
                        ? new KeyReader(type.getRawClass())
                        : null);
    }

    private static Inherited kindOf(@Nullable Annotated annotated) {
        return annotated instanceof AnnotatedMember member
                ? Inherited.of(member.getMember(), member::hasAnnotation)
                : Inherited.NO;
    }

    private static final class Members extends NopAnnotationIntrospector {
        @Override
        public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
            return kindOf(member).markedName();
        }

        @Override
        public boolean hasIgnoreMarker(AnnotatedMember member) {
            return kindOf(member) == Inherited.HIDDEN;
        }
    }

    /** Has the id written by a mapper that looks at no getters too. It comes last, so that a mix-in can rename it. */
    private static final class VisibleId extends NopAnnotationIntrospector {
        @Override
        public @Nullable PropertyName findNameForSerialization(Annotated member) {
            return kindOf(member) == Inherited.ID ? PropertyName.USE_DEFAULT : null;
        }
    }

    private static final class Writing extends BeanSerializerModifier {
        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> all) {
            BeanPropertyWriter id = all.stream()
                    .filter(writer -> kindOf(writer.getMember()) == Inherited.ID)
                    .findFirst()
                    .orElse(null);
            if (id == null || id.getName().equals(Inherited.unmarked(id.getName()))) {
                return all;
            }
            String name = Inherited.unmarked(id.getName());
            List<BeanPropertyWriter> written = new ArrayList<>(all);
            written.remove(id);
            if (written.stream().noneMatch(writer -> writer.getName().equals(name))
                    && !Inherited.hasUnwrittenId(bean.getBeanClass(), field -> written.stream()
                            .anyMatch(writer -> field.equals(writer.getMember().getMember())))) {
                written.add(0, new IdProperty(id, PropertyName.construct(name)));
            }
            return written;
        }

        @Override
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription bean, JsonSerializer<?> found) {
            boolean byDefault = found instanceof BeanSerializerBase || found instanceof UnknownSerializer;
            return byDefault && EntityIds.applyTo(bean.getBeanClass(), config::findMixInClassFor)
                    ? new IdWriter()
                    : found;
        }

        @Override
        public JsonSerializer<?> modifyKeySerializer(
                SerializationConfig config, JavaType type, BeanDescription bean, JsonSerializer<?> found) {
            return found instanceof StdKeySerializers.Default && type.isTypeOrSubTypeOf(Entity.class)
                    ? new KeyWriter()
                    : found;
        }
    }

    private final class Reading extends BeanDeserializerModifier {
        // A client may send back what it got, but only attaching gives a component an id.
        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
            for (BeanPropertyDefinition property : bean.findProperties()) {
                String name = Inherited.unmarked(property.getName());
                if (kindOf(property.getGetter()) == Inherited.ID
                        && !builder.hasProperty(PropertyName.construct(name))) {
                    builder.addIgnorable(name);
                }
            }
            return builder;
        }

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> found) {
            boolean byDefault = found instanceof BeanDeserializerBase || found instanceof AbstractDeserializer;
            return byDefault && EntityIds.applyTo(bean.getBeanClass(), config::findMixInClassFor)
                    ? new IdReader(bean.getBeanClass())
                    : found;
        }
    }

    private static final class IdProperty extends BeanPropertyWriter {
        IdProperty(BeanPropertyWriter marked, PropertyName name) {
            super(marked, name);
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new IdProperty(this, name);
        }

        // In the shape of an array it has no name to be ignored by, and would be read as the first property.
        @Override
        public void serializeAsElement(Object component, JsonGenerator json, SerializerProvider context) {}
    }

    private static final class IdWriter extends StdScalarSerializer<Entity> {
        IdWriter() {
            super(Entity.class);
        }

        @Override
        public void serialize(Entity entity, JsonGenerator json, SerializerProvider context) throws IOException {
            json.writeNumber(entity.getId());
        }
    }

    private static final class KeyWriter extends JsonSerializer<Entity> {
        @Override
        public void serialize(Entity entity, JsonGenerator json, SerializerProvider context) throws IOException {
            json.writeFieldId(entity.getId());
        }
    }

    private final class IdReader extends StdScalarDeserializer<Object> {
        IdReader(Class<?> type) {
            super(type);
        }

        @Override
        public Object deserialize(JsonParser json, DeserializationContext context) throws IOException {
            if (!json.currentToken().isScalarValue()) {
                return context.handleUnexpectedToken(handledType(), json);
            }
            String id = json.getValueAsString();
            Entity entity = entities.find(id, handledType());
            return entity != null ? entity : context.handleWeirdStringValue(handledType(), id, EntityIds.EXPECTED);
        }
    }

    private final class KeyReader extends KeyDeserializer {
        private final Class<?> type;

        KeyReader(Class<?> type) {
            this.type = type;
        }

        @Override
        public Object deserializeKey(String id, DeserializationContext context) throws IOException {
            Entity entity = entities.find(id, type);
            return entity != null ? entity : context.handleWeirdKey(type, id, EntityIds.EXPECTED);
        }
    }
}
