package dev.eces.bench.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** One update with its listener in a Boot application, with and without metrics, beside one timer recording. */
public final class Metered {
    private static final int ENTITIES = 1_024;

    private Metered() {}

    public static final class Counter extends Component {
        long value;
        long heard;
    }

    public static class Counting extends RootSystem {
        Counting(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.Updated)
        public void count(Counter counter) {
            counter.heard++;
        }
    }

    @EnableAutoConfiguration
    static class Application {}

    @State(Scope.Thread)
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @OperationsPerInvocation(ENTITIES)
    @Fork(2)
    // Longer than elsewhere, because the compiler is still busy with Boot's start-up.
    @Warmup(iterations = 7, time = 400, timeUnit = TimeUnit.MILLISECONDS)
    @Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
    public abstract static class Timed {
        long runs;
    }

    public abstract static class Updates extends Timed {
        private final Counter[] counters = new Counter[ENTITIES];
        private ConfigurableApplicationContext context;
        private Mapper<Counter> mapper;
        private boolean metered;

        final void start(boolean metered) {
            this.metered = metered;
            context = new SpringApplicationBuilder(Application.class, Counting.class)
                    .web(WebApplicationType.NONE)
                    .properties(
                            "spring.main.banner-mode=off",
                            "logging.level.root=warn",
                            // Leaves the simple registry, which an application with only the starter has.
                            "management.prometheus.metrics.export.enabled=false",
                            "eces.metrics.enabled=" + metered)
                    .run();
            Controller controller = context.getBean(Controller.class);
            mapper = controller.getMapper(Counter.class);
            for (int i = 0; i < ENTITIES; i++) {
                counters[i] = new Counter();
                mapper.attachComponent(controller.createEntity(), counters[i]);
            }
            System.gc();
        }

        @Benchmark
        public void run() {
            for (Counter counter : counters) {
                mapper.updateComponent(counter, () -> counter.value++);
            }
            runs++;
        }

        @TearDown
        public void verify() {
            try (ConfigurableApplicationContext closing = context) {
                assertThat(counters).allMatch(counter -> counter.value == runs && counter.heard == runs);
                MeterRegistry registry = closing.getBean(MeterRegistry.class);
                assertThat(registry).isInstanceOf(SimpleMeterRegistry.class);
                assertThat(recordings(registry, "eces.listener.duration", "success"))
                        .isEqualTo(metered ? runs * ENTITIES : 0);
                // The attaches of the set-up were spaces too.
                assertThat(recordings(registry, "eces.space.duration", "committed"))
                        .isGreaterThanOrEqualTo(metered ? runs * ENTITIES : 0);
            }
        }

        private static long recordings(MeterRegistry registry, String timer, String outcome) {
            return registry.find(timer).tag("outcome", outcome).timers().stream()
                    .mapToLong(Timer::count)
                    .sum();
        }
    }

    public static class Ours extends Updates {
        @Setup
        public void setUp() {
            start(true);
        }
    }

    public static class OursUnmetered extends Updates {
        @Setup
        public void setUp() {
            start(false);
        }
    }

    /** The yardstick: two clock reads and a record. */
    public static class Recording extends Timed {
        private final Timer timer = new SimpleMeterRegistry().timer("yardstick");

        @Benchmark
        public void run() {
            for (int i = 0; i < ENTITIES; i++) {
                long start = System.nanoTime();
                timer.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            }
            runs++;
        }

        @TearDown
        public void verify() {
            assertThat(timer.count()).isEqualTo(runs * ENTITIES);
        }
    }
}
