package dev.eces.spring.elsewhere;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;

/** Components in a package that has no bean, as those of a library have. */
public final class Parts {
    private Parts() {}

    public abstract static class Numbered extends Component {
        @Key
        final String number = "n";
    }

    public static class Wheel extends Numbered {
        @Linked
        final Entity axle = null;
    }

    public static class Paint extends Component {
        @Indexed
        final String colour = "red";
    }

    public static class Seat extends Component {
        @Key
        final int row = 1;
    }

    public static class Door extends Component {
        @Key
        final int side = 1;
    }

    public static class Unused extends Component {
        @Key
        final int code = 1;
    }
}
