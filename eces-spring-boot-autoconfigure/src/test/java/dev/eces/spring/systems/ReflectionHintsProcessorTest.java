package dev.eces.spring.systems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.spring.elsewhere.Parts;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.FieldHint;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeHint;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;

class ReflectionHintsProcessorTest {
    private final DefaultListableBeanFactory beans = new DefaultListableBeanFactory();

    abstract static class Repository<C extends Component> {
        @Autowired
        Mapper<C> inherited;
    }

    static class Workshop extends Repository<Parts.Paint> {
        Workshop(Mapper<Parts.Wheel> wheels, Optional<ComponentMapper<Parts.Seat>> seats, Enum<?> namesItself) {}
    }

    static class Doors extends Mapper<Parts.Door> {
        Doors(Controller controller) {
            super(controller);
        }
    }

    @Test
    void markedFieldsInTheApplicationsPackagesHaveHints() {
        AutoConfigurationPackages.register(beans, Parts.class.getPackageName());

        assertFieldsHinted(hints(), Parts.Numbered.class, Parts.Wheel.class, Parts.Paint.class, Parts.Unused.class);
    }

    @Test
    void markedFieldsInOtherPackagesHaveHintsWhereAMapperNamesTheirType() {
        beans.registerBeanDefinition("workshop", new RootBeanDefinition(Workshop.class));
        beans.registerBeanDefinition("doors", new RootBeanDefinition(Doors.class));

        ReflectionHints hints = hints();

        assertFieldsHinted(
                hints, Parts.Numbered.class, Parts.Wheel.class, Parts.Paint.class, Parts.Seat.class, Parts.Door.class);
        assertThat(hints.getTypeHint(Parts.Unused.class)).isNull();
    }

    private ReflectionHints hints() {
        // Spring 6 and 7 build their contexts differently, and only the hints are asked of this one.
        RuntimeHints hints = new RuntimeHints();
        var context = (GenerationContext) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {GenerationContext.class},
                (proxy, method, arguments) -> hints);
        new ReflectionHintsProcessor().processAheadOfTime(beans).applyTo(context, null);
        return hints.reflection();
    }

    private static void assertFieldsHinted(ReflectionHints hints, Class<?>... types) {
        for (Class<?> type : types) {
            TypeHint hint = hints.getTypeHint(type);
            Field marked = type.getDeclaredFields()[0];
            assertThat(hint).as(type.getName()).isNotNull();
            assertThat(hint.fields().map(FieldHint::getName)).contains(marked.getName());
        }
    }
}
