package dev.eces.spring.worlds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures;
import dev.eces.spring.Fixtures.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Lookup;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.web.bind.annotation.RestController;

/** The less plain ways in which the data of two worlds could meet. */
class TenantsTest {

    private static ApplicationContextRunner with(Class<?>... beans) {
        return Fixtures.runner().withUserConfiguration(beans);
    }

    private static String refusalOf(Class<?>... beans) {
        FailureAnalysis analysis = Analyses.of(with(beans));
        return analysis.getDescription() + analysis.getAction();
    }

    interface Ledger {}

    @PerWorld
    record Tenant(Ledger ledger) {}

    static class MappedLedger implements Ledger {
        @Autowired
        Mapper<Position> positions;
    }

    static class BehindItsInterface {
        @Bean
        Ledger ledger() {
            return new MappedLedger();
        }
    }

    record HandedLedger(Controller controller) implements Ledger {}

    @Configuration
    static class ByAMethodCall {
        @Bean
        Controller controller() {
            return new Controller();
        }

        @Bean
        Ledger ledger() {
            return new HandedLedger(controller());
        }
    }

    static class BehindAScopedProxy {
        @Bean
        @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.INTERFACES)
        Ledger ledger(Controller controller) {
            return new HandedLedger(controller);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {BehindItsInterface.class, ByAMethodCall.class, BehindAScopedProxy.class})
    void singletonWhoseDefinitionHidesItsUseOfTheOwnWorldStopsTheStartUp(Class<?> configuration) {
        assertThat(refusalOf(Tenant.class, configuration)).contains("would mix", "-> ledger", "@SharedWorld");
    }

    @Scope("prototype")
    record Draft(Controller controller) {}

    @PerWorld
    abstract static class Author {
        @Lookup
        abstract Draft draft();
    }

    @Test
    void lookupMethodIsADependency() {
        assertThat(refusalOf(Author.class, Draft.class)).contains("would mix", "Draft -> ecesController");
    }

    interface Desk {}

    static class WiredDesk implements Desk {
        @Autowired
        Ledger ledger;
    }

    static class DeskBehindItsInterface {
        @Bean
        @PerWorld
        Desk desk() {
            return new WiredDesk();
        }
    }

    @Test
    void perWorldBeanWhoseDefinitionHidesSuchASingletonIsRefusedWithItsFirstWorld() {
        with(DeskBehindItsInterface.class, HandedLedger.class).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> worlds.create("a")).hasMessageContainingAll("would mix", "desk -> ");
            }
            assertThat(worlds.names()).isEmpty();
        });
    }

    record Secret(Object value) {}

    record Keeper(Secret secret) {}

    @PerWorld
    record Visitor(Keeper keeper) {}

    @Configuration
    static class LazilyCaptured {
        @Bean
        @PerWorld
        Secret secret() {
            return new Secret(new Object());
        }

        @Bean
        @Lazy
        Keeper keeper() {
            return new Keeper(secret());
        }
    }

    @Test
    void lazySingletonCannotKeepABeanOfTheWorldThatFirstNeedsIt() {
        with(LazilyCaptured.class, Visitor.class).run(context -> assertThatThrownBy(
                        () -> context.getBean(Worlds.class).create("a"))
                .hasMessageContainingAll("'secret'", "outside any named world"));
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }
    }

    @PerWorld
    static class ByArguments {
        @Cacheable("prices")
        public String price(String item) {
            return item;
        }
    }

    @PerWorld
    static class ByItem {
        @Cacheable(cacheNames = "prices", key = "#p0")
        public String price(String item) {
            return item;
        }
    }

    @PerWorld
    static class ByWhatOnlySoundsLikeTheBean {
        @Cacheable(cacheNames = "prices", key = "{#root.targetClass, #target}")
        public String price(String target) {
            return target;
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {ByArguments.class, ByItem.class, ByWhatOnlySoundsLikeTheBean.class})
    void cacheWhoseKeyLacksTheWorldStopsTheStartUp(Class<?> bean) {
        assertThat(refusalOf(Caching.class, bean)).contains(".price", "another world", "target.world");
    }

    @PerWorld
    static class ByWorld {
        @Autowired
        WorldName name;

        private int misses;

        public String world() {
            return name.value();
        }

        @Cacheable(cacheNames = "prices", key = "{target.world(), #p0}")
        public String price(String item) {
            return item + " in " + world() + ++misses;
        }
    }

    @Test
    void cacheWithTheWorldInItsKeyKeepsThemApart() {
        with(Caching.class, ByWorld.class).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            for (String name : new String[] {"a", "b", "a"}) {
                worlds.create(name);
                assertThat(worlds.in(name, ByWorld.class).price("tea")).isEqualTo("tea in " + name + 1);
            }
        });
    }

    @PerWorld
    @RestController
    static class Routes {}

    @PerWorld
    static class Seeder implements ApplicationRunner {
        @Override
        public void run(ApplicationArguments arguments) {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Routes.class, Seeder.class})
    void beanThatSpringWouldNeverCallInAWorldStopsTheStartUp(Class<?> bean) {
        assertThat(refusalOf(bean)).contains("never be called", "worlds.in");
    }
}
