package dev.eces.spring.scope;

import dev.eces.spring.internal.WiringException;
import dev.eces.spring.worlds.WorldName;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.interceptor.CacheEvictOperation;
import org.springframework.cache.interceptor.CacheOperation;
import org.springframework.cache.interceptor.CacheOperationSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** All worlds share the application's caches, so a per-world bean's keys must tell them apart. */
final class CacheRule {
    private static final Pattern NAMES_THE_WORLD = Pattern.compile("((?<![\\w#.])|#root\\.)target\\b|(?i:world)");

    private CacheRule() {}

    static void check(ListableBeanFactory application, String bean, Class<?> declared) {
        Class<?> type = ClassUtils.getUserClass(declared);
        for (CacheOperationSource source : application
                .getBeansOfType(CacheOperationSource.class, false, false)
                .values()) {
            for (Method method :
                    ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
                Collection<CacheOperation> operations =
                        Objects.requireNonNullElse(source.getCacheOperations(method, type), List.of());
                if (operations.stream().anyMatch(operation -> mixes(operation, method, application))) {
                    throw new WiringException(
                            "The per-world bean '" + bean + "' caches " + type.getName() + "." + method.getName()
                                    + " under a key without the world, so one world would get the results of"
                                    + " another world.",
                            "Give the bean a public method world() that returns its WorldName, and use it as in key ="
                                    + " \"{target.world(), #p0}\". Or name a keyGenerator or a cacheResolver. If all"
                                    + " worlds may share the results, move the method to a singleton.");
                }
            }
        }
    }

    // A generator or a resolver of the user's sees the bean, and is trusted.
    private static boolean mixes(CacheOperation operation, Method method, ListableBeanFactory application) {
        if (operation instanceof CacheEvictOperation
                || !operation.getKeyGenerator().isEmpty()
                || !operation.getCacheResolver().isEmpty()) {
            return false;
        }
        boolean byArguments = operation.getKey().isEmpty();
        boolean hasTheWorld = byArguments
                ? List.of(method.getParameterTypes()).contains(WorldName.class)
                : NAMES_THE_WORLD.matcher(operation.getKey()).find();
        return !hasTheWorld
                && application.getBeanProvider(CachingConfigurer.class, false).stream()
                        .noneMatch(own -> own.cacheResolver() != null || (byArguments && own.keyGenerator() != null));
    }
}
