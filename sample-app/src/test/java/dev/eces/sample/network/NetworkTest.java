package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.spring.test.EcesTest;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;

@EcesTest(systems = RoutingSystem.class)
@Import(SmallNetwork.class)
class NetworkTest extends WorldTest {

    @Test
    void worldThatHasItsNodesAndLinksIsTakenAsItIs() {
        Network again = new Network(controller, controller.getMapper(Node.class), controller.getMapper(Link.class));

        assertThat(again.build(UUID.randomUUID(), topology)).isFalse();
        assertThat(again.graph.vertexSet()).hasSize(5).containsExactlyElementsOf(network.graph.vertexSet());
        assertThat(again.graph.edgeSet()).hasSize(5).containsExactlyElementsOf(network.graph.edgeSet());
    }

    @Test
    void linkThatCarriesAFlowAndNodeThatEndsOneCannotBeRemoved() {
        add("a", "b", 10);
        add("a", "e", 10);
        Entity link = controller.getEntity(link("a", "b"));

        assertThatThrownBy(() -> controller.removeEntity(link))
                .isInstanceOf(MapperException.class)
                .hasMessageContaining("Route");
        assertThatThrownBy(() -> controller.removeEntity(network.node("e")))
                .isInstanceOf(MapperException.class)
                .hasMessageContaining("Flow");
    }
}
