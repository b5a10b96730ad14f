package dev.eces.spring.jackson;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.engine.Engine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.StaticListableBeanFactory;

/** What both Jacksons promise. Their mappers refuse unknown properties, and sort the known ones. */
abstract class JsonContract {
    private final Controller world = new Controller();
    private final Entity first = world.createEntity();

    final ObjectProvider<Controller> controller =
            new StaticListableBeanFactory(Map.of("world", world)).getBeanProvider(Controller.class);

    /** Takes and gives JSON with single quotes. */
    record Json(Writer writer, Reader reader) {
        interface Writer {
            String write(Object value) throws Exception;
        }

        interface Reader {
            Object read(String json, Class<?> type) throws Exception;
        }

        String write(Object value) throws Exception {
            return writer.write(value).replace('"', '\'');
        }

        <T> T read(String json, Class<T> type) throws Exception {
            return type.cast(reader.read(json.replace('\'', '"'), type));
        }
    }

    abstract Json plain();

    abstract Json withMixIn(Class<?> target, Class<?> mixIn);

    abstract Json upperCamelCase();

    /** Writes values and keys of the type by their {@code toString}. */
    abstract Json withSerializer(Class<?> type, boolean registeredFirst);

    @AfterEach
    void close() {
        world.close();
    }

    public static class Vehicle extends Component {
        public int load;
    }

    public static class Truck extends Vehicle {
        private int axles;

        public int getAxles() {
            return axles;
        }

        public void setAxles(int axles) {
            this.axles = axles;
        }
    }

    public static final class Price extends Component {
        public final long cents;
        public final String currency;

        public Price(long cents, String currency) {
            this.cents = cents;
            this.currency = currency;
        }
    }

    public static class Tag extends Component {}

    public static class Convoy extends Component {
        public Entity entity;
        public Map<Entity, Integer> places;
        public Set<Entity> scouts;
    }

    public static class Named extends Component {
        public String id;
    }

    public static final class Secretive extends Component {
        private final String id;
        public final int size;

        public Secretive(String id, int size) {
            this.id = id;
            this.size = size;
        }

        String name() {
            return id;
        }
    }

    public static final class Coded extends Component {
        @JsonProperty("id")
        final String code;

        @JsonCreator
        Coded(@JsonProperty("id") String code) {
            this.code = code;
        }
    }

    public static class Renamed extends Component {
        @JsonProperty("code")
        String id = "a";
    }

    @JsonAutoDetect(fieldVisibility = Visibility.ANY, getterVisibility = Visibility.NONE)
    static class ByFields extends Component {
        int size = 3;
    }

    @Test
    void componentIsWrittenWithItsIdAndItsOwnAndInheritedProperties() throws Exception {
        assertThat(plain().write(attached(new Truck()))).isEqualTo("{'id':1,'axles':0,'load':0}");
        assertThat(plain().write(attached(new Tag()))).isEqualTo("{'id':2}");
    }

    @Test
    void unattachedComponentIsWrittenWithoutWaitingForAnEntity() throws Exception {
        assertThat(plain().write(new Vehicle())).isEqualTo("{'id':-1,'load':0}");
    }

    @Test
    void mapperThatSeesAllFieldsSeesNoneOfTheLibrarys() throws Exception {
        assertThat(plain().write(attached(new ByFields()))).isEqualTo("{'id':1,'size':3}");
    }

    @Test
    void idInABodyIsIgnoredAndTheComponentCanBeAttached() throws Exception {
        Truck truck = plain().read("{'id':0,'axles':3,'load':7}", Truck.class);
        assertThat(truck.getEntity()).isNull();
        assertThat(plain().write(attached(truck))).isEqualTo("{'id':1,'axles':3,'load':7}");
    }

    @Test
    void immutableComponentIsReadThroughItsConstructor() throws Exception {
        Price price = plain().read("{'id':9,'cents':150,'currency':'EUR'}", Price.class);
        assertThat(plain().write(attached(price))).isEqualTo("{'id':1,'cents':150,'currency':'EUR'}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"entity", "waitEntity", "word", "other"})
    void bodyCannotSetTheLibrarysState(String name) {
        assertThatThrownBy(() -> plain().read("{'" + name + "':0}", ByFields.class))
                .hasMessageContaining("Unrecognized");
    }

    /** A view over another component, which passes its entity on. */
    public static class View extends Component {
        public int size;

        @Override
        protected void setEntity(Entity entity) {
            super.setEntity(entity);
        }

        @Override
        public Entity getEntity() {
            return super.getEntity();
        }

        @Override
        public Entity getWaitEntity() {
            throw new IllegalStateException("This would wait for an entity.");
        }
    }

    @Test
    void bodyCannotPointAComponentAtAnEntityThroughAnOverride() {
        assertThatThrownBy(() -> plain().read("{'entity':0}", View.class)).hasMessageContaining("Unrecognized");
    }

    @Test
    void overridesOfTheLibrarysGettersAreNotWritten() throws Exception {
        assertThat(plain().write(new View())).isEqualTo("{'id':-1,'size':0}");
    }

    public static class Target extends Component {
        private Entity entity;

        @Override
        public Entity getEntity() {
            return entity;
        }

        @Override
        public void setEntity(Entity entity) {
            this.entity = entity;
        }
    }

    public static class Subject extends Component {
        String topic;

        public void setEntity(String topic) {
            this.topic = topic;
        }
    }

    @Test
    void accessorsOfAnOwnPropertyNamedEntityStayInUse() throws Exception {
        assertThat(plain().write(plain().read("{'entity':0}", Target.class))).isEqualTo("{'id':-1,'entity':0}");
        assertThat(plain().read("{'entity':'tea'}", Subject.class).topic).isEqualTo("tea");
    }

    public abstract static class Actor extends Entity {}

    public static class Scene extends Component {
        public Actor lead;
    }

    @Test
    void idIsReadAsAnAbstractKindOfEntityOnlyIfItIsOfThatKind() throws Exception {
        Actor actor = new Actor() {};
        new Engine(world).addEntity(actor);
        assertThat(plain().read("{'lead':1}", Scene.class).lead).isSameAs(actor);
        assertThatThrownBy(() -> plain().read("{'lead':0}", Scene.class)).hasMessageContaining(EntityIds.EXPECTED);
    }

    public static class Partner extends Component {
        @Key
        public final String name;

        @Linked
        public final Entity partner;

        public Partner(String name, Entity partner) {
            this.name = name;
            this.partner = partner;
        }
    }

    @Test
    void linksThatFormACycleAreWrittenAsIdsAndIndexedOnceRead() throws Exception {
        Partner ann = attached(plain().read("{'name':'Ann','partner':0}", Partner.class));
        Partner bob = first.addAndReturn(plain().read("{'name':'Bob','partner':1}", Partner.class));
        assertThat(plain().write(List.of(ann, bob)))
                .isEqualTo("[{'id':1,'name':'Ann','partner':0},{'id':0,'name':'Bob','partner':1}]");
        assertThat(world.getMapper(Partner.class).index("partner", Entity.class).all(first))
                .containsExactly(ann);
    }

    @Test
    void removedEntityIsRefusedLikeOneThatNeverWas() {
        new Engine(world).removeEntity(first);
        assertThatThrownBy(() -> plain().read("{'entity':0}", Convoy.class)).hasMessageContaining(EntityIds.EXPECTED);
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public static class Point extends Component {
        public int x = 7;
        public int y = 8;
    }

    @Test
    void componentInTheShapeOfAnArrayReadsBackAsItWasWritten() throws Exception {
        String json = plain().write(attached(new Point()));
        Point read = plain().read(json, Point.class);
        assertThat(List.of(read.x, read.y)).as(json).containsExactly(7, 8);
    }

    public static class Trip {
        @JsonUnwrapped(prefix = "by_")
        public Vehicle vehicle = new Vehicle();
    }

    @Test
    void idOfAnUnwrappedComponentTakesThePrefix() throws Exception {
        assertThat(plain().write(new Trip())).isEqualTo("{'by_id':-1,'by_load':0}");
    }

    @Test
    void ownIdTakesThePlaceOfTheEntitys() throws Exception {
        assertThat(plain().write(attached(plain().read("{'id':'a'}", Named.class))))
                .isEqualTo("{'id':'a'}");
        assertThat(plain().write(attached(plain().read("{'id':'b'}", Coded.class))))
                .isEqualTo("{'id':'b'}");
        assertThat(plain().write(attached(new Renamed()))).isEqualTo("{'id':3,'code':'a'}");
    }

    @Test
    void privateIdIsNeitherGivenAwayNorMistakenForTheEntitys() throws Exception {
        Secretive read = plain().read("{'id':'a','size':2}", Secretive.class);
        assertThat(read.name()).isEqualTo("a");
        assertThat(plain().write(attached(read))).isEqualTo("{'size':2}");
    }

    @Test
    void entityIsItsIdAloneInCollectionsAndAsAKey() throws Exception {
        Entity subclassed = new Entity() {};
        assertThat(plain().write(first)).isEqualTo("0");
        assertThat(plain().write(List.of(first, new Entity[] {subclassed}))).isEqualTo("[0,[-1]]");
        assertThat(plain().write(Map.of(first, first))).isEqualTo("{'0':0}");
    }

    @Test
    void idsInABodyBecomeTheWorldsEntities() throws Exception {
        Entity second = world.createEntity();
        Convoy convoy = plain().read("{'entity':1,'places':{'0':5},'scouts':['1']}", Convoy.class);
        assertThat(convoy.entity).isSameAs(second);
        assertThat(convoy.places).isEqualTo(Map.of(first, 5));
        assertThat(convoy.getEntity()).isNull();
        assertThat(plain().write(attached(convoy))).isEqualTo("{'id':2,'entity':1,'places':{'0':5},'scouts':[1]}");
        assertThat(plain().read("{'entity':null}", Convoy.class).entity).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'entity':7}", "{'entity':0.5}", "{'entity':'x'}", "{'places':{'7':1}}"})
    void idOfNoEntityIsRefused(String body) {
        assertThatThrownBy(() -> plain().read(body, Convoy.class)).hasMessageContaining(EntityIds.EXPECTED);
    }

    @Test
    void bodyCannotMakeAnEntity() {
        assertThatThrownBy(() -> plain().read("{'entity':{}}", Convoy.class))
                .hasMessageContaining("dev.eces.core.Entity");
    }

    @Test
    void idFollowsTheNamingStrategy() throws Exception {
        Vehicle read = upperCamelCase().read("{'Id':5,'Load':2}", Vehicle.class);
        assertThat(upperCamelCase().write(attached(read))).isEqualTo("{'Id':1,'Load':2}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void usersSerializerWinsInEitherOrder(boolean registeredFirst) throws Exception {
        assertThat(withSerializer(Entity.class, registeredFirst).write(Map.of(first, first)))
                .isEqualTo("{'Entity@0':'Entity@0'}");
        assertThat(withSerializer(Component.class, registeredFirst).write(attached(new Tag())))
                .isEqualTo("'Tag@1'");
    }

    interface WithOwner {
        @JsonProperty("owner")
        Entity getEntity();

        @JsonIgnore
        long getId();
    }

    interface WithNumber {
        @JsonProperty("number")
        long getId();
    }

    @JsonIgnoreProperties("id")
    interface WithoutId {}

    @JsonIgnoreProperties({"components", "removing", "scheduledForRemoval"})
    interface AsObject {}

    interface AsText {
        @JsonValue
        @Override
        String toString();
    }

    @Test
    void usersMixInWins() throws Exception {
        Vehicle vehicle = attached(new Vehicle());
        assertThat(withMixIn(Component.class, WithOwner.class).write(vehicle)).isEqualTo("{'load':0,'owner':1}");
        assertThat(withMixIn(Vehicle.class, WithNumber.class).write(vehicle)).isEqualTo("{'load':0,'number':1}");
        assertThat(withMixIn(Vehicle.class, WithoutId.class).write(vehicle)).isEqualTo("{'load':0}");
        assertThat(withMixIn(Entity.class, AsObject.class).write(first)).isEqualTo("{'alive':true,'id':0}");
        assertThat(withMixIn(Entity.class, AsText.class).write(Map.of(first, first)))
                .isEqualTo("{'Entity@0':'Entity@0'}");
    }

    private <C extends Component> C attached(C component) {
        spawn(world, component);
        return component;
    }
}
