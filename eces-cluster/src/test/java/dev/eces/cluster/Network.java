package dev.eces.cluster;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A relay in front of each node, on loopback. A node connects from a loopback address of its own, by which the relays
 * know it, so that it can be cut off in both directions.
 */
final class Network implements AutoCloseable {
    private static final int NOBODY = -1;

    private final List<ServerSocket> relays = new ArrayList<>();
    private final List<Integer> nodePorts = new ArrayList<>();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile int isolated = NOBODY;

    Network(int nodes) throws IOException {
        for (int i = 0; i < nodes; i++) {
            ServerSocket relay = new ServerSocket(LocalNode.freePort(), 50, InetAddress.getLoopbackAddress());
            int node = i;
            int port = LocalNode.freePort();
            relays.add(relay);
            nodePorts.add(port);
            spawn(() -> accept(relay, node, port));
        }
    }

    /** Returns the port under which the others know a node. */
    int port(int node) {
        return relays.get(node).getLocalPort();
    }

    String[] settings(int node) {
        return new String[] {
            "eces.cluster.pekko.remote.artery.bind.port=" + nodePorts.get(node),
            "eces.cluster.pekko.remote.artery.advanced.tcp.outbound-client-hostname=" + sourceOf(node)
        };
    }

    /** From now on, what it sends and what is sent to it vanishes. */
    void cutOff(int node) {
        isolated = node;
    }

    /** For when the node that was cut off has ended. */
    void heal() {
        isolated = NOBODY;
    }

    private static String sourceOf(int node) {
        return "127.0.0." + (node + 2);
    }

    private void accept(ServerSocket relay, int node, int port) {
        while (!relay.isClosed()) {
            try {
                connect(relay.accept(), node, port);
            } catch (IOException closed) {
                // The loop ends if it was the relay.
            }
        }
    }

    private void connect(Socket client, int node, int port) throws IOException {
        String source = client.getInetAddress().getHostAddress();
        BooleanSupplier cut = () -> isolated == node || source.equals(sourceOf(isolated));
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
            sockets.addAll(List.of(client, server));
            spawn(() -> pass(client, server, cut));
            spawn(() -> pass(server, client, cut));
        } catch (IOException noNode) {
            client.close();
        }
    }

    private void pass(Socket from, Socket to, BooleanSupplier cut) {
        byte[] buffer = new byte[16 * 1024];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                if (!cut.getAsBoolean()) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException ended) {
            // One side has gone, and the other is closed with it.
        }
        sockets.remove(from);
    }

    private static void spawn(Runnable task) {
        Thread thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        for (Closeable each :
                Stream.<Closeable>concat(relays.stream(), sockets.stream()).toList()) {
            each.close();
        }
    }
}
