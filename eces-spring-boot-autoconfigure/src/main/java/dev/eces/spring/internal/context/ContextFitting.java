package dev.eces.spring.internal.context;

import dev.eces.core.Controller;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

/** Gives each named world's listeners the application's task decorators and traces, and checks them for {@code @Async}. */
final class ContextFitting implements WorldFitting {
    private final BeanFactory application;

    ContextFitting(BeanFactory application) {
        this.application = application;
    }

    // A world's events are released only when all its beans are made, this one included.
    @Override
    public void fit(NewWorld world) {
        world.define("ecesListenerContext", AsyncCheck.class, () -> {
            Controller controller = world.beanFactory().getBean(Controller.class);
            application.getBean(Propagation.class).applyTo(controller);
            return new AsyncCheck(application.getBean(AsyncWarnings.class), controller);
        });
    }

    private record AsyncCheck(AsyncWarnings warnings, Controller controller)
            implements ApplicationListener<ContextRefreshedEvent> {
        @Override
        public void onApplicationEvent(ContextRefreshedEvent systemsHaveJoined) {
            warnings.check(controller);
        }
    }
}
