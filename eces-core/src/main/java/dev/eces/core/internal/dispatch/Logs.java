package dev.eces.core.internal.dispatch;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The core's logger. */
public final class Logs {
    /** Named after the class that users know, whichever class of the machinery speaks. */
    public static final Logger CORE = LoggerFactory.getLogger("dev.eces.core.Controller");

    private Logs() {}
}
