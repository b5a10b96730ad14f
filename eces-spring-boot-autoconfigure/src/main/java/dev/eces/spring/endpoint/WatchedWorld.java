package dev.eces.spring.endpoint;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.StoreProbe;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that the endpoint keeps of one world. The activity must observe the controller; the rest is made per request. */
record WatchedWorld(Controller controller, Activity activity, Supplier<StoreProbe.@Nullable Reading> store) {

    Replies.Summary summary(Disclosure disclosure) {
        return new WorldSummary(ControllerAccess.of(controller), activity).reply(disclosure, store.get());
    }

    EntityBrowser browser(Disclosure disclosure) {
        return new EntityBrowser(controller, disclosure);
    }

    boolean isStoredAs(String name) {
        StoreProbe.Reading now = store.get();
        return now != null && name.equals(now.world());
    }
}
