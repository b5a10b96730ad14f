/**
 * One network's world and its systems. Every bean here is {@code @PerWorld}. Nodes, links and flows are entities:
 *
 * <pre>
 * a node   Node
 * a link   Link, Switch, and Outage while it is down
 * a flow   Flow, Route while it is routed, and Lease if it ends by itself
 * </pre>
 *
 * <p>All of these are stored. Read {@code Network}, {@code Reservations} and {@code RoutingSystem} first. After every commit, each link's
 * reservation is the sum of the routed flows on it and at most its capacity, and no route uses a link that is down.
 */
@NullMarked
package dev.eces.sample.network;

import org.jspecify.annotations.NullMarked;
