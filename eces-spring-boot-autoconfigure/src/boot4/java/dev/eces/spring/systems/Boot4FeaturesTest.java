package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Client;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanRegistrar;
import org.springframework.beans.factory.BeanRegistry;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

class Boot4FeaturesTest {
    static class First extends EntitySystem {}

    static class Second extends EntitySystem {}

    static class Registrar implements BeanRegistrar {
        @Override
        public void register(BeanRegistry registry, Environment environment) {
            registry.registerBean(Second.class, spec -> spec.order(2));
            registry.registerBean(First.class, spec -> spec.order(1));
        }
    }

    @Import(Registrar.class)
    static class Registered {}

    @Test
    void entitySystemsGoByTheOrderThatARegistrarGaveThem() {
        runner().withUserConfiguration(Registered.class)
                .run(context -> assertThat(context.getBean(Engine.class).getSystems())
                        .extracting(system -> system.getClass().getSimpleName())
                        .containsExactly("First", "Second"));
    }

    @Test
    void dependencyOfASystemPausesAndRestartsWithTheContext() {
        runner().withUserConfiguration(Client.class, LifecycleOrderTest.Poller.class)
                .run(context -> {
                    Client client = context.getBean(Client.class);
                    context.pause();
                    assertThat(client.isRunning()).isFalse();
                    context.restart();
                    context.getBean(LifecycleOrderTest.Poller.class).awaitTicks();
                    assertThat(client.refused()).isZero();
                });
    }
}
