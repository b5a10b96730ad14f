package dev.eces.spring.jackson;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.Version;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.ser.jdk.JDKKeySerializers;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** The module for Jackson 3. Keep it in step with {@link Jackson2Module}. */
final class Jackson3Module extends JacksonModule {
    private final EntityIds entities;

    Jackson3Module(ObjectProvider<Controller> controller) {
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
        context.addSerializerModifier(new Writing());
        context.addDeserializerModifier(new Reading());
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
        public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
            return kindOf(member).markedName();
        }

        @Override
        public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
            return kindOf(member) == Inherited.HIDDEN;
        }
    }

    /** Has the id written by a mapper that looks at no getters too. It comes last, so that a mix-in can rename it. */
    private static final class VisibleId extends NopAnnotationIntrospector {
        @Override
        public @Nullable PropertyName findNameForSerialization(MapperConfig<?> config, Annotated member) {
            return kindOf(member) == Inherited.ID ? PropertyName.USE_DEFAULT : null;
        }
    }

    private static final class Writing extends ValueSerializerModifier {
        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> all) {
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
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            boolean byDefault = found instanceof BeanSerializerBase || found instanceof UnknownSerializer;
            return byDefault && EntityIds.applyTo(bean.getBeanClass(), config::findMixInClassFor)
                    ? new IdWriter()
                    : found;
        }

        @Override
        public ValueSerializer<?> modifyKeySerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            return found instanceof JDKKeySerializers.Default && type.isTypeOrSubTypeOf(Entity.class)
                    ? new KeyWriter()
                    : found;
        }
    }

    private final class Reading extends ValueDeserializerModifier {
        // A client may send back what it got, but only attaching gives a component an id.
        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            for (BeanPropertyDefinition property : bean.get().findProperties()) {
                String name = Inherited.unmarked(property.getName());
                if (kindOf(property.getGetter()) == Inherited.ID
                        && !builder.hasProperty(PropertyName.construct(name))) {
                    builder.addIgnorable(name);
                }
            }
            return builder;
        }

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> found) {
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
        public void serializeAsElement(Object component, JsonGenerator json, SerializationContext context) {}
    }

    private static final class IdWriter extends StdScalarSerializer<Entity> {
        IdWriter() {
            super(Entity.class);
        }

        @Override
        public void serialize(Entity entity, JsonGenerator json, SerializationContext context) {
            json.writeNumber(entity.getId());
        }
    }

    private static final class KeyWriter extends ValueSerializer<Entity> {
        @Override
        public void serialize(Entity entity, JsonGenerator json, SerializationContext context) {
            json.writePropertyId(entity.getId());
        }
    }

    private final class IdReader extends StdScalarDeserializer<Object> {
        IdReader(Class<?> type) {
            super(type);
        }

        @Override
        public Object deserialize(JsonParser json, DeserializationContext context) {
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
        public Object deserializeKey(String id, DeserializationContext context) {
            Entity entity = entities.find(id, type);
            return entity != null ? entity : context.handleWeirdKey(type, id, EntityIds.EXPECTED);
        }
    }
}
