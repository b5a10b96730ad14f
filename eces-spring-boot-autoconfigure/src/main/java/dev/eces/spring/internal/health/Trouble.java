package dev.eces.spring.internal.health;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What is wrong with one named world. */
public record Trouble(String world, Kind kind, Map<String, Object> details) {

    /** The worst comes first, and a world counts as the worst that it is. */
    public enum Kind {
        /** It has been held, or its tick kept out, for longer than the lock timeout. */
        STUCK,
        /** It ought to be open on this node, and is not. */
        UNAVAILABLE,
        /** The latest call of a system or listener failed. */
        FAILING;

        /** Returns its name in health and in meters. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns how many of them are of this kind. */
        public long countIn(List<Trouble> troubles) {
            return troubles.stream().filter(trouble -> trouble.kind() == this).count();
        }
    }
}
