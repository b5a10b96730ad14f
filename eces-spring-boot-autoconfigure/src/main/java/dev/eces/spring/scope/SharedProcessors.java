package dev.eces.spring.scope;

import dev.eces.spring.internal.worlds.OfOneContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.CommonAnnotationBeanPostProcessor;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.event.EventListenerMethodProcessor;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Gives a world the application's post-processors, in their order, so that its beans get the same advice. */
final class SharedProcessors {
    /** Every context makes its own of these. */
    private static final Set<String> SPRINGS_OWN = Set.of(
            "org.springframework.context.support.ApplicationContextAwareProcessor",
            "org.springframework.context.support.ApplicationListenerDetector",
            "org.springframework.context.support.PostProcessorRegistrationDelegate$BeanPostProcessorChecker");

    private final List<BeanPostProcessor> processors;
    private final Map<String, EventListenerFactory> listenerFactories;

    SharedProcessors(DefaultListableBeanFactory application, PerWorldBeans perWorld) {
        this.processors = application.getBeanPostProcessors().stream()
                .filter(processor -> !(processor instanceof OfOneContext)
                        && !SPRINGS_OWN.contains(processor.getClass().getName()))
                .toList();
        this.listenerFactories = perWorld.mayHideAClass()
                        || perWorld.types().values().stream().anyMatch(SharedProcessors::mayListenToEvents)
                ? application.getBeansOfType(EventListenerFactory.class, false, false)
                : Map.of();
    }

    private static boolean mayListenToEvents(Class<?> type) {
        return type.isInterface()
                || List.of(ReflectionUtils.getUniqueDeclaredMethods(ClassUtils.getUserClass(type))).stream()
                        .anyMatch(method -> AnnotatedElementUtils.hasAnnotation(method, EventListener.class));
    }

    void addTo(WorldContext world) {
        DefaultListableBeanFactory factory = world.beanFactory();
        factory.addBeanPostProcessors(processors.stream()
                .flatMap(processor -> processor instanceof ScheduledAnnotationBeanPostProcessor scheduler
                        ? Stream.of(scheduler, new EndOfSchedules(scheduler, world))
                        : Stream.of(boundTo(factory, processor)))
                .toList());
        if (!listenerFactories.isEmpty()) {
            listenerFactories.forEach(factory::registerSingleton);
            world.define("ecesEventListeners", EventListenerMethodProcessor.class, () -> {
                EventListenerMethodProcessor processor = new EventListenerMethodProcessor();
                processor.setApplicationContext(world);
                return processor;
            });
        }
    }

    /** Replaces a world's own processors by new ones, since the caches of the old are a seventh of the world's heap. */
    static void dropCaches(DefaultListableBeanFactory factory) {
        List<BeanPostProcessor> processors = factory.getBeanPostProcessors();
        for (int i = 0; i < processors.size(); i++) {
            processors.set(i, boundTo(factory, processors.get(i)));
        }
    }

    // These two inject from the factory that they were given.
    private static BeanPostProcessor boundTo(DefaultListableBeanFactory factory, BeanPostProcessor processor) {
        if (processor instanceof AutowiredAnnotationBeanPostProcessor) {
            AutowiredAnnotationBeanPostProcessor own = new AutowiredAnnotationBeanPostProcessor();
            own.setBeanFactory(factory);
            return own;
        }
        if (processor instanceof CommonAnnotationBeanPostProcessor) {
            CommonAnnotationBeanPostProcessor own = new CommonAnnotationBeanPostProcessor();
            own.setBeanFactory(factory);
            return own;
        }
        return processor;
    }

    /** The scheduler knows an advised bean by its proxy, but is told of the end of its target, and would go on. */
    private record EndOfSchedules(ScheduledAnnotationBeanPostProcessor scheduler, WorldContext world)
            implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (scheduler.requiresDestruction(bean)) {
                world.beforeTheEnd(() -> scheduler.postProcessBeforeDestruction(bean, name));
            }
            return bean;
        }
    }
}
