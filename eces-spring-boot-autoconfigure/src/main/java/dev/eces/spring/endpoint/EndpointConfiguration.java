package dev.eces.spring.endpoint;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.WorldFactory;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.internal.worlds.WorldsSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;

/** The beans of the endpoint. */
@EnableConfigurationProperties(EndpointProperties.class)
@ImportRuntimeHints(EndpointConfiguration.Hints.class)
final class EndpointConfiguration {
    @Bean
    @ConditionalOnMissingFromWorld(Activity.class)
    static Activity ecesActivity() {
        return new Activity();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ActivityFitting ecesActivityFitting() {
        return new ActivityFitting();
    }

    @Bean
    static EcesEndpoint ecesEndpoint(
            Controller controller,
            Activity ecesActivity,
            EndpointProperties properties,
            ObjectProvider<StoreProbe> stores,
            ObjectProvider<SanitizingFunction> functions,
            BeanFactory beans) {
        StoreProbe store = stores.stream()
                .filter(probe -> probe.keeps(controller))
                .findFirst()
                .orElse(null);
        return new EcesEndpoint(
                new WorldDirectory(
                        new WatchedWorld(controller, ecesActivity, () -> store == null ? null : store.read()),
                        namedWorlds(beans)),
                properties,
                functions.orderedStream().toList());
    }

    private static @Nullable NamedWorlds namedWorlds(BeanFactory beans) {
        WorldFactory factory = beans.getBeanProvider(WorldFactory.class).getIfUnique();
        return factory == null || !factory.hasBeans()
                ? null
                : new NamedWorlds(
                        beans.getBean(Node.class),
                        beans.getBean(WorldStorage.class),
                        beans.getBean(WorldsSettings.class),
                        beans.getBeanProvider(Members.class).getIfUnique());
    }

    static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            hints.resources().registerPattern(ExplorerPage.FOLDER + "*");
            new BindingReflectionHintsRegistrar()
                    .registerReflectionHints(hints.reflection(), Replies.class.getDeclaredClasses());
        }
    }
}
