package dev.eces.sample;

import java.nio.file.Path;

/** The files of the Internet Topology Zoo, which are no part of this project. */
public final class Zoo {

    private Zoo() {}

    /** The folder that {@code -Dtopologies} names. A relative one starts where Maven was started. */
    public static Path folder() {
        return Path.of(System.getProperty("launchDirectory", "")).resolve(System.getProperty("topologies"));
    }
}
