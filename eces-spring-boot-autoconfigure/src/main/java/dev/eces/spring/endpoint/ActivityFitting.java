package dev.eces.spring.endpoint;

import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;

/** Gives each named world counts of its own, which last for as long as it is open. */
final class ActivityFitting implements WorldFitting {
    static final String BEAN = "ecesActivity";

    @Override
    public void fit(NewWorld world) {
        world.beanFactory().registerSingleton(BEAN, new Activity());
    }
}
