package dev.eces.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;

/** Starts an application that must fail, and asks the analyzers on the class path as Boot does. */
public final class Analyses {
    private Analyses() {}

    @ImportAutoConfiguration(EcesAutoConfiguration.class)
    static class World {}

    public static FailureAnalysis of(Class<?>... sources) {
        AtomicReference<BeanFactory> beanFactory = new AtomicReference<>();
        Throwable failure = catchThrowable(() -> new SpringApplicationBuilder(sources)
                .sources(World.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .initializers(context -> beanFactory.set(context.getBeanFactory()))
                .run()
                .close());
        return of(failure, beanFactory.get());
    }

    public static FailureAnalysis of(ApplicationContextRunner runner) {
        AtomicReference<BeanFactory> beanFactory = new AtomicReference<>();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        runner.withInitializer(context -> beanFactory.set(context.getBeanFactory()))
                .run(context -> failure.set(context.getStartupFailure()));
        return of(failure.get(), beanFactory.get());
    }

    private static FailureAnalysis of(Throwable failure, BeanFactory beanFactory) {
        assertThat(failure).as("the failure of the start-up").isNotNull();
        return SpringFactoriesLoader.forDefaultResourceLocation()
                .load(
                        FailureAnalyzer.class,
                        SpringFactoriesLoader.ArgumentResolver.of(BeanFactory.class, beanFactory),
                        (type, name, unusable) -> {})
                .stream()
                .map(analyzer -> analyzer.analyze(failure))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No analysis", failure));
    }
}
