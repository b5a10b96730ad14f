package dev.eces.spring.scope;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.core.spi.TickTimer;
import dev.eces.spring.internal.worlds.Errand;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.Workers;
import dev.eces.spring.internal.worlds.WorldFactory;
import dev.eces.spring.internal.worlds.WorldFitting;
import dev.eces.spring.internal.worlds.WorldRecipe;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.worlds.WorldName;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/** Assembles the context of each named world, and at start-up one that never opens, for the checks. */
final class WorldContexts
        implements WorldFactory, BeanFactoryInitializer<ConfigurableListableBeanFactory>, SmartInitializingSingleton {
    /** The name of the application's own, which it hides. */
    static final String CONTROLLER = "ecesController";

    /** As many as a controller has threads of its own. */
    private static final int LISTENERS_AT_ONCE =
            Math.max(8, Runtime.getRuntime().availableProcessors());

    private final ConfigurableApplicationContext application;
    private final DefaultListableBeanFactory applicationBeans;
    private final PerWorldBeans perWorld;
    private final TenancyChecks tenancy;

    // Looked up late: this bean is made before the others, and the store's opening must not be pulled forward.
    private final SingletonSupplier<Shared> shared = SingletonSupplier.of(this::lookUp);

    private record Shared(
            WorldRecipe recipe, Workers workers, List<WorldFitting> fittings, SharedProcessors processors) {}

    WorldContexts(ConfigurableApplicationContext application, PerWorldBeans perWorld) {
        this.application = application;
        this.applicationBeans = (DefaultListableBeanFactory) application.getBeanFactory();
        this.perWorld = perWorld;
        this.tenancy = new TenancyChecks(applicationBeans, perWorld.names());
    }

    private Shared lookUp() {
        return new Shared(
                applicationBeans.getBean(WorldRecipe.class),
                applicationBeans.getBean(NodeConfiguration.WORKERS, Workers.class),
                List.copyOf(applicationBeans
                        .getBeansOfType(WorldFitting.class, false, false)
                        .values()),
                new SharedProcessors(applicationBeans, perWorld));
    }

    @Override
    public boolean hasBeans() {
        return !perWorld.names().isEmpty();
    }

    @Override
    public ConfigurableApplicationContext prepare(String name, Consumer<NewWorld> storage) {
        WorldContext world = assemble(new WorldBeanFactory(), name, storage);
        world.beanFactory().addBeanPostProcessor(tenancy.guardOf(world.beanFactory()));
        shared.obtain().processors().addTo(world);
        return world;
    }

    private WorldContext assemble(DefaultListableBeanFactory factory, String name, Consumer<NewWorld> storage) {
        Shared parts = shared.obtain();
        Workers workers = parts.workers();
        WorldContext world = new WorldContext(application, factory, name, tickTimer(workers, name));
        factory.registerSingleton("ecesWorldName", new WorldName(name));
        perWorld.copyTo(factory);
        Executor listeners = workers.briefLane(LISTENERS_AT_ONCE, name);
        Errand listening = new Errand(name, Errand.Kind.ASYNC_LISTENER);
        factory.registerBeanDefinition(CONTROLLER, WorldContext.ofTheLibrary(Controller.class, () -> parts.recipe()
                .newController(listeners, listening)));
        world.define("ecesEngine", Engine.class, () -> new Engine(factory.getBean(Controller.class)));
        storage.accept(world);
        parts.fittings().forEach(fitting -> fitting.fit(world));
        return world;
    }

    private static TickTimer tickTimer(Workers workers, String name) {
        Executor lane = workers.briefLane(1, name);
        Errand ticking = new Errand(name, Errand.Kind.TICK);
        return (delay, tick) -> workers.schedule(delay, lane, ticking.around(tick));
    }

    @Override
    public void initialize(ConfigurableListableBeanFactory unused) {
        if (!hasBeans()) {
            return;
        }
        WorldStorage storage = applicationBeans.getBean(WorldStorage.class);
        try (Rehearsal rehearsal = new Rehearsal(applicationBeans)) {
            WorldContext world = assemble(rehearsal, "rehearsal", planned -> storage.keep(planned, () -> {}));
            shared.obtain().fittings().forEach(fitting -> fitting.check(world));
            Feasibility.check(rehearsal, perWorld.names()).forEach((bean, needs) -> needs.stream()
                    .map(Rehearsal.Need::bean)
                    .filter(need -> !rehearsal.containsLocalBean(need))
                    .forEach(singleton -> {
                        tenancy.declare(bean, singleton);
                        applicationBeans.registerDependentBean(singleton, PER_WORLD_BEANS);
                    }));
        }
        tenancy.checkDeclared();
        perWorld.types().forEach((bean, type) -> CacheRule.check(applicationBeans, bean, type));
    }

    @Override
    public void afterSingletonsInstantiated() {
        tenancy.checkDeclared();
    }
}
