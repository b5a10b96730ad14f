package dev.eces.sample;

import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.WorldName;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.BeanFactory;

/** Lets a test reach the beans of a world in this JVM, also those that no call could carry. */
class Backstage {
    final Map<String, BeanFactory> worlds = new ConcurrentHashMap<>();

    @PerWorld
    static class Door {
        Door(Backstage backstage, WorldName name, BeanFactory beans) {
            backstage.worlds.put(name.value(), beans);
        }
    }
}
