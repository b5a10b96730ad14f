package dev.eces.spring.internal.health;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Boot's health types, which have the same shape in Boot 3 and 4 but not the same package. One jar cannot compile against both. */
record HealthApi(Class<?> indicator, Method status, Method withDetails, Method build) {
    /** Returns null without the actuator. */
    static @Nullable HealthApi find(@Nullable ClassLoader loader) {
        return Stream.of("org.springframework.boot.health.contributor.", "org.springframework.boot.actuate.health.")
                .filter(prefix -> ClassUtils.isPresent(prefix + "HealthIndicator", loader))
                .findFirst()
                .map(prefix -> in(prefix, loader))
                .orElse(null);
    }

    private static HealthApi in(String prefix, @Nullable ClassLoader loader) {
        Class<?> builder = ClassUtils.resolveClassName(prefix + "Health$Builder", loader);
        return new HealthApi(
                ClassUtils.resolveClassName(prefix + "HealthIndicator", loader),
                ClassUtils.getMethod(ClassUtils.resolveClassName(prefix + "Health", loader), "status", String.class),
                ClassUtils.getMethod(builder, "withDetails", Map.class),
                ClassUtils.getMethod(builder, "build"));
    }

    Object health(boolean up, Map<String, Object> details) {
        Object builder = ReflectionUtils.invokeMethod(status, null, up ? "UP" : "DOWN");
        ReflectionUtils.invokeMethod(withDetails, builder, details);
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(build, builder));
    }

    static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            HealthApi api = find(loader);
            if (api != null) {
                hints.proxies().registerJdkProxy(api.indicator);
                Stream.concat(Stream.of(api.status, api.withDetails, api.build), Stream.of(api.indicator.getMethods()))
                        .forEach(method -> hints.reflection().registerMethod(method, ExecutableMode.INVOKE));
            }
        }
    }
}
