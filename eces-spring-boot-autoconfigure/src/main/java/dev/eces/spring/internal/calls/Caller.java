package dev.eces.spring.internal.calls;

import java.lang.reflect.Method;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What stands behind one proxy, of either kind. Thread-safe. */
final class Caller implements java.lang.reflect.InvocationHandler, org.springframework.cglib.proxy.InvocationHandler {
    private static final Object[] NO_ARGUMENTS = {};

    private final String world;
    private final Target target;
    private final Function<Call, Reply> router;
    private final CallTraces traces;
    private final @Nullable ClassLoader loader;

    Caller(String world, Target target, Function<Call, Reply> router, CallTraces traces, @Nullable ClassLoader loader) {
        this.world = world;
        this.target = target;
        this.router = router;
        this.traces = traces;
        this.loader = loader;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = given == null ? NO_ARGUMENTS : given;
        Operation operation = target.operation(method);
        if (operation == null) {
            return answerLocally(method, arguments);
        }
        Reply reply = router.apply(new Call(
                world,
                target.type.getName(),
                operation.signature,
                operation.encodeArguments(arguments),
                Mdc.current(),
                traces.current()));
        if (reply instanceof Reply.Returned returned) {
            try {
                return operation.decodeResult(returned.json());
            } catch (UncallableException e) {
                throw Calls.unavailable(world, String.valueOf(e.getMessage()), true, e.getCause());
            }
        } else if (reply instanceof Reply.Threw threw) {
            throw new Rebuilding(loader).rebuild(world, threw.thrown(), operation.throwable);
        }
        throw Calls.failureOf(world, reply);
    }

    /** Two proxies are equal if they stand for the same bean in the same world, through the same type. */
    private Object answerLocally(Method method, Object[] arguments) {
        return switch (Operation.signatureOf(method)) {
            case "toString()" -> target.type.getName() + " in the world \"" + world + "\"";
            case "hashCode()" -> 31 * world.hashCode() + target.type.getName().hashCode();
            case "equals(java.lang.Object)" -> {
                Caller other = Proxies.callerOf(arguments[0]);
                yield other != null && other.target == target && other.world.equals(world);
            }
            default ->
                throw new UnsupportedOperationException("Cannot call " + target.type.getName() + "." + method.getName()
                        + " in the world \"" + world + "\": only public methods go to a world. Make it public.");
        };
    }
}
