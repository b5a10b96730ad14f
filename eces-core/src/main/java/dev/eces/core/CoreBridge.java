package dev.eces.core;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.bridge.Bridge;
import dev.eces.core.internal.bridge.ComponentLookup;
import dev.eces.core.internal.bridge.EngineBridge;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.spi.ControllerAccess;
import java.util.Objects;

/** Made by {@link Bridge#CORE}. */
final class CoreBridge implements Bridge {

    @Override
    public ControllerAccess access(Controller controller) {
        return new ContainerAccess(Objects.requireNonNull(controller, "controller must not be null"));
    }

    @Override
    public EngineBridge attachEngine(Controller controller) {
        World world = controller.world;
        world.requireOpen();
        if (world.hasEngine.getAndSet(true)) {
            throw new ControllerException("Cannot create a second engine for one controller. Use the first one, or "
                    + "give this engine a controller of its own.");
        }
        return new EngineAccess(world);
    }

    @Override
    public ComponentLookup lookup(Class<?> type) {
        return ComponentType.named(type);
    }

    @Override
    public <T> ImmutableArray<T> readOnly(Rows<T> rows) {
        return new ImmutableArray<>(rows);
    }
}
