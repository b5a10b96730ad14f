package dev.eces.spring.test.shop;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.LocalComponent;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import io.micrometer.core.annotation.Timed;
import java.util.ArrayList;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;

/** What the component scan of {@link Shop} finds. */
public final class ShopBeans {
    private ShopBeans() {}

    @Component
    public static class Launcher extends RootSystem {
        private final Mapper<Velocity> velocities;

        public Launcher(Mapper<Velocity> velocities) {
            this.velocities = velocities;
        }

        @Timed("launches")
        @ComponentStateIs(State = ComponentStatus.New)
        public void launch(Position position) {
            velocities.attachComponent(position, new Velocity());
        }
    }

    @Component
    public static class ShopMover extends Mover {}

    @Component
    public static class PositionMapper extends Mapper<Position> {
        public PositionMapper(Controller controller) {
            super(controller);
        }
    }

    @Service
    public static class Billing {}

    public static class Visited extends LocalComponent {
        @Override
        public Object init() {
            return new ArrayList<String>();
        }
    }
}
