package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Garbage;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.WorldFixture;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class UnloadingTest extends WorldFixture {

    @Test
    void classLoaderIsCollectedWhileTheCallingThreadLivesOn() throws Exception {
        Garbage.assertCollected(runGuest());
    }

    @Test
    void closedControllerIsCollectedWhileItsThreadLivesOn() {
        Garbage.assertCollected(useAndClose());
    }

    private static WeakReference<ClassLoader> runGuest() throws Exception {
        ClassLoader loader = new ThrowAwayLoader(Guest.class);
        Supplier<?> guest = (Supplier<?>)
                loader.loadClass(Guest.class.getName()).getConstructor().newInstance();
        assertThat(guest.get()).isEqualTo(2);
        return new WeakReference<>(loader);
    }

    private static WeakReference<Controller> useAndClose() {
        Controller controller = new Controller();
        new Recorder(controller);
        controller.getMapper(A.class).attachComponent(controller.createEntity(), new A());
        elsewhere(controller::close).join();
        return new WeakReference<>(controller);
    }
}
