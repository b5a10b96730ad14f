package dev.eces.spring.systems;

import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.SystemBinding;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ClassUtils;

/** Calls a system's method on its proxy where the proxy intercepts it, and on the real bean otherwise. */
final class ProxyBinding implements SystemBinding {
    private static final Logger logger = LoggerFactory.getLogger(ProxyBinding.class);

    private final Object proxy;
    private final Object target;

    ProxyBinding(Object proxy, Object target) {
        this.proxy = proxy;
        this.target = target;
    }

    static Object unwrap(Object bean) {
        Object target = AopProxyUtils.getSingletonTarget(bean);
        return target == null ? bean : unwrap(target);
    }

    @Override
    public Call resolve(Method method) {
        return intercepted(method).map(found -> new Call(proxy, found)).orElseGet(() -> callDirectly(method));
    }

    private Optional<Method> intercepted(Method method) {
        if (method.getDeclaringClass().isInstance(proxy)) {
            return !AopUtils.isCglibProxy(proxy) || isOverriddenByProxy(method)
                    ? Optional.of(method)
                    : Optional.empty();
        }
        return ClassUtils.getAllInterfacesAsSet(proxy).stream()
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(candidate -> candidate.getDeclaringClass().isInstance(target))
                .filter(candidate -> method.equals(AopUtils.getMostSpecificMethod(candidate, target.getClass())))
                .findFirst();
    }

    // A method that the generated subclass does not override would run on the proxy's own, empty fields.
    private boolean isOverriddenByProxy(Method method) {
        int modifiers = method.getModifiers();
        if (Modifier.isPrivate(modifiers) || Modifier.isFinal(modifiers)) {
            return false;
        }
        Class<?> owner = method.getDeclaringClass();
        return Modifier.isPublic(modifiers)
                || Modifier.isProtected(modifiers)
                || (owner.getPackageName().equals(proxy.getClass().getPackageName())
                        && owner.getClassLoader() == proxy.getClass().getClassLoader());
    }

    private Call callDirectly(Method method) {
        boolean expectsAdvice = Arrays.stream(method.getAnnotations())
                .anyMatch(annotation ->
                        !annotation.annotationType().getPackageName().equals(ComponentStateIs.class.getPackageName()));
        if (expectsAdvice) {
            logger.warn(
                    "The bean's proxy cannot intercept {}, so it runs without advice. "
                            + "Make it public and not final, and use class proxies.",
                    method);
        }
        return new Call(target, method);
    }
}
