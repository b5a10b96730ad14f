package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Client;
import dev.eces.spring.Fixtures.Position;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.transaction.annotation.Transactional;

class RemovalTest {
    private final List<String> steps = new CopyOnWriteArrayList<>();

    class Leaving extends EntitySystem implements DisposableBean {
        @Override
        public void removedFromEngine(Engine engine) {
            spawn(engine.getController(), new Position(1));
            steps.add("removed " + getClass().getSimpleName());
        }

        @Override
        public void destroy() {
            steps.add("destroyed " + getClass().getSimpleName());
        }
    }

    class Proxied extends Leaving {
        @Transactional
        public void advised() {}
    }

    class Ready extends Leaving {}

    class Product extends Leaving {}

    class Throwing extends Leaving {
        @Override
        public void removedFromEngine(Engine engine) {
            super.removedFromEngine(engine);
            throw new IllegalStateException("broken");
        }
    }

    class Factory implements FactoryBean<Product> {
        @Override
        public Product getObject() {
            return new Product();
        }

        @Override
        public Class<?> getObjectType() {
            return Product.class;
        }
    }

    @Test
    void everyKindOfEntitySystemBeanIsRemovedOnceWhileTheWorldIsOpenAndBeforeItIsDestroyed() {
        runner().withUserConfiguration(CallersTransactionTest.Transactions.class)
                .withBean("plain", Leaving.class, Leaving::new)
                .withBean("proxied", Proxied.class, Proxied::new)
                .withBean("throwing", Throwing.class, Throwing::new)
                .withBean("factory", Factory.class, Factory::new)
                .withInitializer(context -> context.getBeanFactory().registerSingleton("ready", new Ready()))
                .run(context ->
                        assertThat(context.getBean(Engine.class).getSystems()).hasSize(5));
        assertThat(steps)
                .filteredOn(step -> step.startsWith("removed"))
                .containsExactlyInAnyOrder(
                        "removed Leaving", "removed Proxied", "removed Throwing", "removed Product", "removed Ready");
        for (String name : List.of("Leaving", "Proxied", "Throwing")) {
            assertThat(steps).containsSubsequence("removed " + name, "destroyed " + name);
        }
    }

    @Test
    void systemIsRemovedOnceWhenTheContextWasStoppedFirstAndItHasALifecycleToDependOn() {
        runner().withBean("client", Client.class)
                .withBean("plain", Leaving.class, Leaving::new, definition -> definition.setDependsOn("client"))
                .run(context -> context.stop());
        assertThat(steps).containsExactly("removed Leaving", "destroyed Leaving");
    }

    @Test
    void systemThatIsNoBeanIsRemovedOnceWhenTheContextCloses() {
        runner().run(context -> context.getBean(Engine.class).addSystem(new Leaving()));
        assertThat(steps).containsExactly("removed Leaving");
    }

    @Test
    void systemOfAChildIsRemovedOnceWhenTheChildCloses() {
        runner().run(parent -> {
            runner().withParent(parent).withBean(Leaving.class, Leaving::new).run(child -> assertThat(steps)
                    .isEmpty());
            assertThat(steps).containsExactly("removed Leaving", "destroyed Leaving");
        });
        assertThat(steps).hasSize(2);
    }
}
