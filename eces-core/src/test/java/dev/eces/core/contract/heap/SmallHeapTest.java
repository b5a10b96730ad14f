package dev.eces.core.contract.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmallHeapTest {

    @ParameterizedTest
    @EnumSource(Workload.class)
    void fitsInAHeapOf128Megabytes(Workload workload, @TempDir Path folder) throws Exception {
        Path output = folder.resolve("output.txt");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Workload.class.getName(),
                        workload.name())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("finished").isTrue();
        } finally {
            child.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains(workload.expected).hasSizeLessThan(10_000);
        assertThat(child.exitValue()).as(Files.readString(output)).isZero();
    }
}
