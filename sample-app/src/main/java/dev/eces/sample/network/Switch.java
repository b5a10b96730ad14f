package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.store.Stored;

/** Whether clients want a link up. {@link FailoverSystem} makes it so. */
@Stored
@ComponentBelongsTo(system = FailoverSystem.class)
final class Switch extends Component {
    boolean on = true;
}
