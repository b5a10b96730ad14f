package dev.eces.spring.systems;

import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.ControllerAccess;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.Advisor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;

/**
 * Drops what an attempt of a listener has queued when it throws. Advice runs inside the listener's space, so advice
 * that retries or swallows a failure would otherwise commit it. A guard goes inside each advisor, since an attempt may
 * also fail in other advice, as when its database transaction cannot commit.
 */
final class AttemptGuard implements MethodInterceptor {
    private static final Logger logger = LoggerFactory.getLogger(AttemptGuard.class);
    private static final Pointcut LISTENERS = new AnnotationMatchingPointcut(null, ComponentStateIs.class, true);

    private final ControllerAccess world;

    private AttemptGuard(ControllerAccess world) {
        this.world = world;
    }

    /** Guards the listeners in each proxy around a system. */
    static void install(Object exposed, Class<?> system, ControllerAccess world) {
        if (!AopUtils.canApply(LISTENERS, system)) {
            return;
        }
        Advisor guard = new DefaultPointcutAdvisor(LISTENERS, new AttemptGuard(world));
        for (Object level = exposed; level != null; level = AopProxyUtils.getSingletonTarget(level)) {
            if (level instanceof Advised proxy && !proxy.isFrozen()) {
                for (int position = proxy.getAdvisorCount(); position > 0; position--) {
                    proxy.addAdvisor(position, guard);
                }
            } else if (AopUtils.isAopProxy(level)) {
                logger.warn(
                        "A proxy of {} is frozen or opaque. If its advice retries a listener or swallows its failure, "
                                + "what the failed attempt queued is committed. Turn both settings off.",
                        system.getName());
            }
        }
    }

    @Override
    public @Nullable Object invoke(MethodInvocation attempt) throws Throwable {
        Runnable dropQueued = world.savepoint();
        try {
            return attempt.proceed();
        } catch (Throwable failure) {
            dropQueued.run();
            throw failure;
        }
    }
}
