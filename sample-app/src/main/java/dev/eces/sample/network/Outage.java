package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.store.Stored;

/** Marks a link that is down. */
@Stored
@ComponentBelongsTo(system = FailoverSystem.class)
final class Outage extends Component {}
