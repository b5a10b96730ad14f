package dev.eces.spring.systems;

import dev.eces.core.RootSystem;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.SystemBinding;
import org.jspecify.annotations.Nullable;

/** One system bean, and its way into a world and out of it. */
final class SystemBean {
    final String name;
    /** The object that was constructed, whatever post-processors made of it afterwards. */
    final Object target;

    final SystemCalls calls;

    /** The object that the world knows. */
    private volatile Object inWorld;

    SystemBean(String name, Object target, SystemCalls calls) {
        this.name = name;
        this.target = target;
        this.calls = calls;
        this.inWorld = target;
    }

    boolean is(Object system) {
        return system == target || system == inWorld;
    }

    void connect(Object exposed, Engine engine) {
        ControllerAccess world = ControllerAccess.of(engine.getController());
        Object real = Instances.behind(exposed, target);
        SystemBinding binding = method -> new SystemBinding.Call(real, method);
        if (exposed != real) {
            binding = new ProxyBinding(exposed, real);
            AttemptGuard.install(exposed, real.getClass(), world);
        }
        if (target instanceof EntitySystem constructed && real instanceof EntitySystem system) {
            if (exposed != target) {
                // A system that added itself did so before its proxy existed.
                engine.removeSystem(constructed);
            }
            inWorld = system;
            world.bind(system, calls.around(binding));
            if (!engine.getSystems().contains(system, true)) {
                engine.addSystem(system);
            }
        } else {
            // A root system registered itself in its constructor.
            world.bind(target, calls.around(binding));
        }
    }

    void disconnect(@Nullable Engine engine) {
        if (inWorld instanceof RootSystem system) {
            Instances.controllerOf(system).removeSystem(system.getClass());
        } else if (engine != null) {
            engine.removeSystem((EntitySystem) inWorld);
        }
    }
}
