package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.spring.test.EcesTest;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

@EcesTest
class GreeterTest {
    @Autowired
    Mapper<Visitor> visitors;

    @Autowired
    Mapper<Greeting> greetings;

    @Test
    void visitorIsGreeted(@Autowired Controller controller, @Autowired MeterRegistry registry) {
        Entity entity = controller.createEntity();
        visitors.attachComponent(entity, new Visitor("test"));
        assertThat(greetings.get(entity).text).isEqualTo("Hello, test");
        assertThat(registry.get("eces.listener.duration").timer().count()).isOne();
    }

    @Test
    void unrelatedServiceIsNotLoaded(@Autowired ApplicationContext context) {
        assertThat(context.getBeanNamesForType(Door.class)).isEmpty();
    }
}
