package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.Status;
import dev.eces.spring.test.EcesTest;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;

@EcesTest
@Import(SmallNetwork.class)
class DemoTrafficSystemTest extends WorldTest {

    @Test
    void demoFlowsStartEverySecondAndEndByThemselves() {
        engine.update(1);
        assertThat(views.flows()).singleElement().matches(flow -> flow.status() == Status.ROUTED);

        for (int second = 0; second < 200; second++) {
            engine.update(1);
            assertThat(views.flows()).hasSizeBetween(1, 21).noneMatch(flow -> flow.source()
                    .equals(flow.target()));
        }
    }
}
