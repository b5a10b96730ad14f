package dev.eces.sample.network;

import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;

/**
 * <pre>
 * a --100-- b ==100== d     e
 *  \-50- c -50-/
 * </pre>
 */
@TestConfiguration(proxyBeanMethods = false)
class SmallNetwork {
    @Bean
    Topology topology() {
        return WorldTest.topologyOf(
                Stream.of("a", "b", "c", "d", "e"),
                List.of(
                        new Cable("a", "c", 50),
                        new Cable("c", "b", 50),
                        new Cable("a", "b", 100),
                        new Cable("b", "d", 100),
                        new Cable("d", "b", 100)));
    }
}
