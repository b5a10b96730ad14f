package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentStateIs;
import java.lang.reflect.Method;

/**
 * Describes one listener of one registered system. Instances compare by identity, so they are cheap map keys. No
 * method blocks, and each may be called from any thread.
 */
public interface ListenerInfo {

    /** Returns the class of the real system, never that of a proxy. */
    Class<?> systemType();

    /** Returns the listener method. */
    Method method();

    /** Returns the type of the method's parameter. */
    Class<? extends Component> componentType();

    /** Returns the annotation that makes the method a listener. */
    ComponentStateIs settings();
}
