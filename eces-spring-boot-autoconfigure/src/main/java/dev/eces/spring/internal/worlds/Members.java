package dev.eces.spring.internal.worlds;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cluster as this node sees it. There is a bean of it only in a cluster. Thread-safe, and never waits. */
public interface Members {

    /** Returns them sorted by address. There are none before this node has joined, or after it has left. */
    List<Member> members();

    /**
     * Returns the address of the node on which a world runs, or would wake. If this node does not know that, as during a
     * move, it returns null and sets out to learn it. It does not check that the world exists.
     */
    @Nullable
    String nodeOf(String world);

    /**
     * One node.
     *
     * @param address as {@code host:port}
     * @param status in lower case, such as {@code joining}, {@code up}, {@code leaving} or {@code down}
     * @param version the application's
     */
    record Member(String address, String status, String version, boolean reachable, boolean self) {}
}
