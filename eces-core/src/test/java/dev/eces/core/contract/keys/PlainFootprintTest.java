package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.ChildJvm;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainFootprintTest {
    private static final int ENTITIES = 100_000;

    /** What the library took before it had keys, on a JVM with compressed references. */
    private static final int BYTES_PER_ENTITY = 117;

    @Test
    void entitiesWithoutAnnotatedTypesAreNoLargerInAWorldWithKeysAndLinks(@TempDir Path folder) throws Exception {
        // With a dead ratio of zero, a full collection leaves no dead objects behind.
        String printed = ChildJvm.run(
                folder, Measurement.class, "-Xmx128m", "-XX:MarkSweepDeadRatio=0", "-XX:TieredStopAtLevel=1");

        assertThat(Integer.parseInt(
                        printed.substring(printed.lastIndexOf(':') + 1).strip()))
                .isBetween(BYTES_PER_ENTITY / 2, BYTES_PER_ENTITY);
    }

    static final class Measurement {
        private Measurement() {}

        public static void main(String[] args) throws JMException {
            try (Controller world = new Controller()) {
                world.createEntity().add(new Cargo(world.createEntity().add(new Vehicle("A"))));
                // The first histogram loads what it needs, which must not count.
                liveBytes();
                long before = liveBytes();
                for (int i = 0; i < ENTITIES; i++) {
                    world.createEntity().add(new A()).add(new B());
                }
                System.out.println("bytes per entity: " + (liveBytes() - before) / ENTITIES);
            }
        }

        private static long liveBytes() throws JMException {
            String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
            return histogram
                    .lines()
                    .filter(line -> !line.contains("jdk.internal.vm.Filler"))
                    .map(line -> line.trim().split(" +", -1))
                    .filter(columns -> columns[0].endsWith(":"))
                    .mapToLong(columns -> Long.parseLong(columns[2]))
                    .sum();
        }
    }
}
