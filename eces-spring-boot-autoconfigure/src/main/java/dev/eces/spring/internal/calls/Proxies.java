package dev.eces.spring.internal.calls;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Opcodes;
import org.springframework.cglib.core.ClassGenerator;
import org.springframework.cglib.core.ClassLoaderAwareGeneratorStrategy;
import org.springframework.cglib.core.CodeEmitter;
import org.springframework.cglib.core.Signature;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.InvocationHandler;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.cglib.transform.ClassEmitterTransformer;
import org.springframework.cglib.transform.TransformingClassGenerator;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.objenesis.instantiator.ObjectInstantiator;
import org.springframework.util.ReflectionUtils;

/** Makes the proxies of a type, without running any of its constructors. */
final class Proxies {
    private static final String SUFFIX = "$$EcesCalls";
    private static final int CALLER = 0;
    private static final int NOT_OVERRIDDEN = 1;
    private static final CallbackFilter ROUTES = method -> isFinalizer(method) ? NOT_OVERRIDDEN : CALLER;

    private Proxies() {}

    static Function<Caller, Object> of(Class<?> type) {
        if (suitsTheJdksProxy(type)) {
            Class<?>[] interfaces = {type};
            return caller -> Proxy.newProxyInstance(type.getClassLoader(), interfaces, caller);
        }
        ObjectInstantiator<?> instantiator = new SpringObjenesis().getInstantiatorOf(subclassOf(type));
        return caller -> {
            Factory proxy = (Factory) instantiator.newInstance();
            proxy.setCallback(CALLER, caller);
            return proxy;
        };
    }

    static @Nullable Caller callerOf(@Nullable Object proxy) {
        Object handler = null;
        if (proxy instanceof Factory subclass) {
            handler = subclass.getCallback(CALLER);
        } else if (proxy != null && Proxy.isProxyClass(proxy.getClass())) {
            handler = Proxy.getInvocationHandler(proxy);
        }
        return handler instanceof Caller caller ? caller : null;
    }

    /** The JDK puts the proxy of a public interface into another package, where it can name only public classes. */
    static boolean suitsTheJdksProxy(Class<?> type) {
        return type.isInterface()
                && (!Modifier.isPublic(type.getModifiers())
                        || Stream.of(type.getMethods())
                                .flatMap(method -> Stream.concat(
                                        Stream.of(method.getReturnType()), Stream.of(method.getExceptionTypes())))
                                .allMatch(named -> Modifier.isPublic(named.getModifiers())));
    }

    /** Its name is fixed, so that a class which was generated ahead of time is found again. */
    static Class<?> subclassOf(Class<?> type) {
        Enhancer enhancer = new Enhancer() {
            @Override
            @SuppressWarnings("rawtypes") // As CGLIB declares it.
            protected void filterConstructors(Class superclass, List constructors) {
                // None is ever called, so private ones will do.
            }
        };
        enhancer.setSuperclass(type);
        enhancer.setContextClass(type);
        enhancer.setClassLoader(type.getClassLoader());
        enhancer.setNamingPolicy((prefix, source, key, taken) -> type.getName() + SUFFIX);
        enhancer.setAttemptLoad(true);
        enhancer.setCallbackTypes(new Class<?>[] {InvocationHandler.class, NoOp.class});
        enhancer.setCallbackFilter(ROUTES);
        enhancer.setStrategy(new WithoutFinalizer(type));
        // Two threads with the same fixed name would both try to define it.
        synchronized (Proxies.class) {
            return enhancer.createClass();
        }
    }

    static boolean isFinalizer(Method method) {
        return method.getName().equals("finalize") && method.getParameterCount() == 0;
    }

    static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** Overrides a bean's finalizer with an empty one, which the JVM takes for none. */
    private static final class WithoutFinalizer extends ClassLoaderAwareGeneratorStrategy {
        private final boolean needed;

        WithoutFinalizer(Class<?> type) {
            super(type.getClassLoader());
            Method finalizer = ReflectionUtils.findMethod(type, "finalize");
            needed = finalizer != null
                    && finalizer.getDeclaringClass() != Object.class
                    && !Modifier.isFinal(finalizer.getModifiers());
        }

        @Override
        protected ClassGenerator transform(ClassGenerator generator) {
            if (!needed) {
                return generator;
            }
            return new TransformingClassGenerator(generator, new ClassEmitterTransformer() {
                @Override
                public void end_class() {
                    CodeEmitter code = begin_method(Opcodes.ACC_PUBLIC, new Signature("finalize", "()V"), null);
                    code.return_value();
                    code.end_method();
                    super.end_class();
                }
            });
        }
    }
}
