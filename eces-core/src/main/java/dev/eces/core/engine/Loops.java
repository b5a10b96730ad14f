package dev.eces.core.engine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each class of action or system a copy of the loop of its own.
 *
 * <p>The JIT profiles a call site, not its caller. One loop that all actions share would see many classes and make a
 * virtual call for each row; a copy sees one class and inlines it. The copies are hidden classes, held only by the
 * action's class. Where classes cannot be defined, as in a native image, all share the plain loop.
 */
final class Loops {
    /** Fewer rows would not repay the making of a class. */
    private static final int FEWEST_ROWS = 256;

    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    private static final Loop SHARED = new PlainLoop();
    private static final ClassValue<Loop> COPIES = new ClassValue<>() {
        @Override
        protected Loop computeValue(Class<?> actionType) {
            return copy();
        }
    };

    private Loops() {}

    static Loop of(Object action, int rows) {
        return rows < FEWEST_ROWS ? SHARED : COPIES.get(action.getClass());
    }

    private static Loop copy() {
        try (InputStream code = PlainLoop.class.getResourceAsStream("PlainLoop.class")) {
            if (code == null) {
                return SHARED;
            }
            Class<?> copy = MethodHandles.lookup()
                    .defineHiddenClass(code.readAllBytes(), true)
                    .lookupClass();
            return (Loop) copy.getDeclaredConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            LOG.debug("Cannot copy the loop, so the shared one is used", e);
            return SHARED;
        }
    }
}
