package dev.eces.spring.test.shop;

import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** An application that is found by component scan, for the tests of the slice and of ahead-of-time processing. */
@SpringBootApplication
public class Shop {
    public static void main(String[] args) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Shop.class, args)) {
            Engine engine = context.getBean(Engine.class);
            var entity = engine.getController().createEntity();
            context.getBean(ShopBeans.PositionMapper.class).attachComponent(entity, new Position(1));
            engine.update(1);
            MeterRegistry registry = context.getBean(MeterRegistry.class);
            System.out.printf(
                    "generated=%s launched=%s advised=%d metered=%d updates=%d endpoint=%s%n",
                    AotDetector.useGeneratedArtifacts(),
                    entity.getComponent(Velocity.class) != null,
                    registry.get("launches").timer().count(),
                    registry.get("eces.listener.duration").timer().count(),
                    context.getBean(ShopBeans.ShopMover.class).updates(),
                    context.containsBean("ecesEndpoint"));
        }
    }
}
