package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs {@code -Dtopologies=FOLDER}, a folder with these files of the Internet Topology Zoo. */
@EnabledIfSystemProperty(named = "topologies", matches = ".+")
class RealTopologiesTest {

    @ParameterizedTest
    @CsvSource(textBlock = """
            Abilene,    11,  14,  14000,   3,  5
            Geant2012,  40,  61, 300810,  11,  6
            Interoute, 110, 156, 156000,  85, 16
            Ntt,        47, 216, 216000,  28,  5
            Azrena,     22,  25,  25000,   9,  3
            Psnc,       36,  41,  41000,  24, 10
            Kdl,       754, 899, 899000, 299, 42
            """)
    void loadsAndRoutesOverTheFewestLinks(
            String name, int nodes, int links, long totalMbps, String target, int fewest) {
        try (RunningSample sample = RunningSample.onZoo(name)) {
            NetworkView network = sample.network();

            assertThat(network.nodes()).hasSize(nodes);
            assertThat(network.links()).hasSize(links);
            assertThat(network.links().stream()
                            .mapToLong(LinkView::capacityMbps)
                            .sum())
                    .isEqualTo(totalMbps);
            assertThat(sample.addFlow("0", target, 1).links()).hasSize(fewest);
            Books.assertSettled(sample.network(), sample.flows());
        }
    }
}
