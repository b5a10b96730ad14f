package dev.eces.sample.network;

import dev.eces.core.Component;

/**
 * Every new flow updates this, so flows commit in the order of their ids. The count of flows alone would miss that one
 * came while another went. It is not stored, and starts anew with each run.
 */
final class Intake extends Component {
    long flowsAdded;
}
