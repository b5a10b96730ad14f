package dev.eces.core.internal.commit;

import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Changes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the check reports what it refuses. A user's commit ends at the first. The library's own commits, which are to
 * do all that is possible, get all at once.
 */
final class Refusals {

    /** An addition that cannot happen, or an entity that cannot go. */
    record Refusal(Entity entity, Supplier<RuntimeException> error) {}

    /** Never shown to a user. */
    static final class Several extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient List<Refusal> all;

        private Several(List<Refusal> all) {
            super(null, null, false, false);
            this.all = all;
        }
    }

    private @Nullable List<Refusal> collected;

    void add(Changes changes, Entity entity, Supplier<RuntimeException> error) {
        if (changes.origin.isUsers()) {
            throw error.get();
        }
        if (collected == null) {
            collected = new ArrayList<>();
        }
        collected.add(new Refusal(entity, error));
    }

    void throwIfAny() {
        if (collected != null) {
            throw new Several(collected);
        }
    }

    void forget() {
        collected = null;
    }
}
