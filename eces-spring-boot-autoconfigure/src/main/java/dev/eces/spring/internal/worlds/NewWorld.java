package dev.eces.spring.internal.worlds;

import dev.eces.core.spi.TickTimer;
import java.util.function.Supplier;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;

/** A named world's context, a child of the application's, before any of its beans is made. */
public interface NewWorld {

    String name();

    ConfigurableApplicationContext context();

    DefaultListableBeanFactory beanFactory();

    TickTimer tickTimer();

    /** Adds a bean of the library, which outranks the application's of that type. It has no advice and is not closed. */
    <T> void define(String name, Class<T> type, Supplier<T> supplier);
}
