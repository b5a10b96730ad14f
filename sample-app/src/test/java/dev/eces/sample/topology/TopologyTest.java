package dev.eces.sample.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.mock.env.MockEnvironment;

class TopologyTest {
    private static final Site A = new Site("a", "Aachen", 50.8, 6.1);
    private static final Site B = new Site("b", "Bonn", null, null);
    private static final Cable CABLE = new Cable("a", "b", 10);

    private final Topology file = new Topology("test", List.of(A, B), List.of(CABLE));

    @Test
    void orderAndDirectionAreNoChange() {
        assertThatCode(() -> file.requireSameAs(List.of(B, A), List.of(new Cable("b", "a", 10))))
                .doesNotThrowAnyException();
    }

    @Test
    void otherPlaceCapacityOrNumberOfLinksIsAChange() {
        assertThatThrownBy(() -> file.requireSameAs(List.of(new Site("a", "Aachen", 50.8, 6.2), B), List.of(CABLE)))
                .hasMessageContaining("the file has a node \"a\"");
        assertThatThrownBy(() -> file.requireSameAs(List.of(A, B), List.of(new Cable("a", "b", 11))))
                .hasMessageContaining("the file has a link of 10 Mbit/s");
        assertThatThrownBy(() -> file.requireSameAs(List.of(A, B), List.of(CABLE, CABLE)))
                .hasMessageContaining("the stored world has a link of 10 Mbit/s");
    }

    @Test
    void worldIsNamedAfterTheFileUnlessTheUserNamesIt() {
        assertThat(worldOf(new MockEnvironment())).isEqualTo("built-in");
        assertThat(worldOf(withFile("maps/europe.graphml"))).isEqualTo("europe.graphml");
        assertThat(worldOf(withFile("x".repeat(250)))).hasSizeLessThanOrEqualTo(200);
        assertThat(worldOf(withFile("a.graphml").withProperty("sample.network", "mine")))
                .isEqualTo("mine");
    }

    private static MockEnvironment withFile(String path) {
        return new MockEnvironment().withProperty("sample.topology", path);
    }

    private static String worldOf(MockEnvironment environment) {
        return NetworkName.in(environment);
    }
}
