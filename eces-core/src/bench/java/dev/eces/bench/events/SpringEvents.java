package dev.eces.bench.events;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Workload;
import java.util.Arrays;
import java.util.function.Function;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.event.EventListener;

/** Changes a counter and publishes that to an {@code @EventListener}. The events are made once and reused. */
final class SpringEvents implements Workload {
    private final AnnotationConfigApplicationContext context;
    private final Counter[] counters = new Counter[EventWorld.ENTITIES];
    private final Object[] events = new Object[EventWorld.ENTITIES];

    static final class Counter {
        long value;
        long heard;
    }

    static final class Updated extends ApplicationEvent {
        private static final long serialVersionUID = 1;

        Updated(Counter counter) {
            super(counter);
        }
    }

    static final class EventCounting {
        @EventListener
        public void count(Updated event) {
            ((Counter) event.getSource()).heard++;
        }
    }

    static final class PayloadCounting {
        @EventListener
        public void count(Counter counter) {
            counter.heard++;
        }
    }

    private SpringEvents(Class<?> listener, Function<Counter, Object> event) {
        context = new AnnotationConfigApplicationContext(listener);
        Arrays.setAll(counters, i -> new Counter());
        Arrays.setAll(events, i -> event.apply(counters[i]));
    }

    /** The fastest way: an {@code ApplicationEvent} needs no wrapper and no resolution of a generic type. */
    static Workload applicationEvents() {
        return new SpringEvents(EventCounting.class, Updated::new);
    }

    /** The common way: any object as the event. */
    static Workload payloads() {
        return new SpringEvents(PayloadCounting.class, counter -> counter);
    }

    @Override
    public void run() {
        for (int i = 0; i < events.length; i++) {
            counters[i].value++;
            context.publishEvent(events[i]);
        }
    }

    @Override
    public void verify(long runs) {
        for (Counter counter : counters) {
            expect("Changes of a counter", runs, counter.value);
            expect("Events heard for a counter", runs, counter.heard);
        }
    }
}
