package dev.eces.spring.worlds.hall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.verify;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.test.EcesTest;
import dev.eces.spring.worlds.PerWorld;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;

class SliceTest {
    @Nested
    @EcesTest
    class OneWorld {
        @MockitoSpyBean
        Hall.Door door;

        @Test
        void perWorldBeansAreItsBeansAndUnusedOnesNeedNoCollaborators(@Autowired Controller controller) {
            assertThat(door.enter()).isEqualTo(new Hall.Ticket("test", 1));
            assertThat(ControllerAccess.of(controller).entityCount()).isOne();
            verify(door).enter();
        }
    }

    record Ledger(Controller controller) {}

    // Not found by the scan, since it is no component.
    @PerWorld
    record Tenant(Ledger ledger, Controller controller) {}

    @EcesTest
    @Import({Ledger.class, Tenant.class})
    static class Mixing {}

    @Test
    void tenantsThatWouldMixStopTheSliceToo() {
        assertThatThrownBy(() ->
                        new TestContextManager(Mixing.class).getTestContext().getApplicationContext())
                .rootCause()
                .hasMessageContainingAll("Tenant -> ", "Ledger -> ecesController", "@SharedWorld");
    }
}
