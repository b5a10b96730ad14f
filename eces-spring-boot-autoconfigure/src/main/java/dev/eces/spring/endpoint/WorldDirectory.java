package dev.eces.spring.endpoint;

import dev.eces.spring.endpoint.Replies.WorldPage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The worlds that the endpoint can show: the context's own, and any named ones. */
final class WorldDirectory {
    private final WatchedWorld own;
    private final @Nullable NamedWorlds named;

    WorldDirectory(WatchedWorld own, @Nullable NamedWorlds named) {
        this.own = own;
        this.named = named;
    }

    /** Looks at the world that the parameter {@code world} names, or without one at the context's own. */
    <T> T look(@Nullable String name, Disclosure disclosure, Function<WatchedWorld, T> look) {
        if (name == null || own.isStoredAs(name)) {
            return look.apply(own);
        }
        if (named == null) {
            throw new Refusal(
                    404,
                    "There is no world " + Refusal.quote(name) + ": the application has no @PerWorld bean. Leave the"
                            + " parameter 'world' out.");
        }
        return named.look(name, disclosure, look);
    }

    WorldPage page(String containing, String after, int limit, Disclosure disclosure) {
        return named == null ? WorldPage.NOT_IN_USE : named.page(containing, after, limit, disclosure);
    }
}
