package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;

/** Whether clients want a link up. {@link FailoverSystem} makes it so. */
@ComponentBelongsTo(system = FailoverSystem.class)
final class Switch extends Component {
    boolean on = true;
}
