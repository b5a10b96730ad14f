package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;

/** Marks a link that is down. */
@ComponentBelongsTo(system = FailoverSystem.class)
final class Outage extends Component {}
