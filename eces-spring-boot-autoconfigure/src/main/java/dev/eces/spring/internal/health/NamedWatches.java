package dev.eces.spring.internal.health;

import dev.eces.core.Controller;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.springframework.beans.factory.DisposableBean;

/** Gives each named world a watch for as long as it is open. Thread-safe. */
final class NamedWatches implements WorldFitting {
    private final Map<WorldWatch, String> names = new ConcurrentHashMap<>();

    @Override
    public void fit(NewWorld world) {
        world.define("ecesWorldWatch", DisposableBean.class, () -> {
            WorldWatch watch = WorldWatch.start(world.beanFactory().getBean(Controller.class), world.name());
            names.put(watch, world.name());
            return () -> {
                names.remove(watch);
                watch.close();
            };
        });
    }

    void forEach(BiConsumer<WorldWatch, String> action) {
        names.forEach(action);
    }
}
