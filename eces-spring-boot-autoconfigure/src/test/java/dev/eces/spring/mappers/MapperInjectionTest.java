package dev.eces.spring.mappers;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.CustomAutowireConfigurer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;

class MapperInjectionTest {
    abstract static class Repository<C extends Component> {
        @Autowired
        Mapper<C> inherited;
    }

    static class Client extends Repository<Velocity> {
        final Mapper<Position> byConstructor;

        @Autowired
        Mapper<Velocity> byField;

        @Autowired
        ComponentMapper<Position> fast;

        @Autowired
        ObjectProvider<Mapper<Position>> provided;

        @Autowired
        Optional<Mapper<Velocity>> optional;

        @Autowired
        ObjectProvider<Mapper<?>> declared;

        @Value("${answer:42}")
        int answer;

        Client(Mapper<Position> byConstructor) {
            this.byConstructor = byConstructor;
        }

        @Bean
        String byBeanParameter(Mapper<Velocity> mapper) {
            return mapper.getType().getSimpleName();
        }
    }

    @Test
    void everyKindOfInjectionPointGetsAMapperOfTheContextsWorld() {
        runner().withBean(Client.class).run(context -> {
            Client client = context.getBean(Client.class);
            Position position = new Position(1);
            Entity entity = spawn(context, position);
            assertThat(client.byConstructor.get(entity)).isSameAs(position);
            assertThat(client.provided.getObject().get(entity)).isSameAs(position);
            assertThat(client.fast.get(entity)).isSameAs(position);
            assertThat(List.of(client.byField, client.inherited, client.optional.orElseThrow()))
                    .allMatch(mapper -> mapper.getType() == Velocity.class);
            assertThat(context.getBean("byBeanParameter")).isEqualTo("Velocity");
            assertThat(client.answer).isEqualTo(42);
        });
    }

    static class PositionMapper extends Mapper<Position> {
        PositionMapper(Controller controller) {
            super(controller);
        }
    }

    @Test
    void ownMapperBeanWinsForItsTypeAlone() {
        runner().withUserConfiguration(Client.class, PositionMapper.class).run(context -> {
            Client client = context.getBean(Client.class);
            PositionMapper own = context.getBean(PositionMapper.class);
            assertThat(client.byConstructor).isSameAs(own);
            assertThat(client.provided.getObject()).isSameAs(own);
            assertThat(client.byField.getType()).isEqualTo(Velocity.class);
            assertThat(client.declared.stream()).containsExactly(own);
            assertThat(context.getBeansOfType(Mapper.class).values()).containsExactly(own);
        });
    }

    @Test
    void listingMapperBeansFindsNoneAndDoesNotThrow() {
        runner().withBean(Client.class)
                .run(context -> assertThat(context.getBeansOfType(Mapper.class)).isEmpty());
    }

    static class Raw {
        @Autowired
        @SuppressWarnings("rawtypes")
        Mapper bare;
    }

    record Wildcard(Mapper<? extends Position> vague) {}

    static class Unbound<C extends Position> {
        @Autowired
        ComponentMapper<C> open;
    }

    @Test
    void mapperWithoutAComponentTypeFailsAndNamesTheInjectionPoint() {
        assertThat(Analyses.of(Raw.class).getDescription()).contains("field " + Raw.class.getName() + ".bare");
        assertThat(Analyses.of(Wildcard.class).getDescription())
                .contains("'vague'", "constructor of " + Wildcard.class.getName());
        assertThat(Analyses.of(Unbound.class).getDescription()).contains("ComponentMapper", ".open");
    }

    record Qualified(@Qualifier("special") Mapper<Position> mapper) {}

    @Test
    void qualifiedInjectionPointWantsThatBeanAndNoSubstitute() {
        runner().withBean(Qualified.class)
                .run(context ->
                        assertThat(context).getFailure().hasRootCauseInstanceOf(NoSuchBeanDefinitionException.class));
    }

    record PlugIn(Mapper<Position> positions) {}

    @Test
    void mappersAreStillInjectedAfterAPlugInLoaderMadeADefinitionReader() {
        runner().run(context -> {
            new AnnotatedBeanDefinitionReader((BeanDefinitionRegistry) context.getBeanFactory()).register(PlugIn.class);
            assertThat(context.getBean(PlugIn.class).positions().getType()).isEqualTo(Position.class);
        });
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Spare {}

    static class CustomQualifiers {
        @Bean
        static CustomAutowireConfigurer qualifiers() {
            CustomAutowireConfigurer configurer = new CustomAutowireConfigurer();
            configurer.setCustomQualifierTypes(Set.of(Spare.class));
            return configurer;
        }

        @Bean
        @Spare
        Integer one() {
            return 1;
        }

        @Bean
        Integer two() {
            return 2;
        }

        @Bean
        String chosen(@Spare Integer number, Mapper<Position> positions) {
            return number + positions.getType().getSimpleName();
        }
    }

    @Test
    void customQualifiersWorkBesideMappers() {
        runner().withUserConfiguration(CustomQualifiers.class)
                .run(context -> assertThat(context.getBean("chosen")).isEqualTo("1Position"));
    }

    static class Replacing implements BeanFactoryPostProcessor {
        @Override
        public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
            ((DefaultListableBeanFactory) factory)
                    .setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver());
        }
    }

    static class ReplacingLast implements BeanDefinitionRegistryPostProcessor {
        @Override
        public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("replacing", new RootBeanDefinition(Replacing.class));
        }
    }

    @Test
    void mappersAreStillInjectedAfterAnotherLibrarySetItsOwnResolver() {
        runner().withUserConfiguration(ReplacingLast.class, PlugIn.class).run(context -> assertThat(
                        context.getBean(PlugIn.class).positions().getType())
                .isEqualTo(Position.class));
    }
}
