package dev.eces.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs jcstress on the tests of this package. It forks JVMs and ends its own, so it gets a process. */
class JcstressIT {
    private static final Path FOLDER = Path.of("target", "jcstress");

    @Test
    void readsWithoutALockSeeNothingForbidden() throws Exception {
        Path output = Files.createDirectories(FOLDER).resolve("output.txt");
        Process jcstress = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.openjdk.jcstress.Main",
                        "-v",
                        "-c=2",
                        "-f=1",
                        "-fsm=1",
                        "-sc=false",
                        "-iters=5",
                        "-time=" + Integer.getInteger("jcstress.millis", 200),
                        "-jvmArgs=-XX:+UseG1GC")
                .directory(FOLDER.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        int exitCode;
        try {
            exitCode = jcstress.waitFor();
        } finally {
            jcstress.descendants().forEach(ProcessHandle::destroy);
            jcstress.destroy();
        }

        assertThat(exitCode).as("exit code of jcstress, which wrote %s", output).isZero();
        // It also ends well when it could run nothing, as on one core.
        assertThat(Files.readString(output)).containsPattern("[1-9]\\d* passed, 0 failed, 0 soft errs, 0 hard errs");
    }
}
