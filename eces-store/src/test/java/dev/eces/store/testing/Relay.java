package dev.eces.store.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Stands between a client and PostgreSQL on the loopback interface, and fails as a network does. */
public final class Relay implements AutoCloseable {
    private static final int READY_FOR_QUERY = 'Z';
    private static final int IDLE = 'I';

    private final ServerSocket listener;
    private final int serverPort;
    private final String database;
    private final Set<Line> lines = ConcurrentHashMap.newKeySet();
    private final AtomicReference<String> fatalText = new AtomicReference<>();
    private final AtomicInteger cuts = new AtomicInteger();
    private final AtomicInteger roundTrips = new AtomicInteger();
    private volatile boolean silent;
    private volatile boolean silentInTransaction;

    Relay(int serverPort, String database) {
        this.serverPort = serverPort;
        this.database = database;
        try {
            listener = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        spawn(this::accept, this);
    }

    public String url() {
        return Postgres.url(listener.getLocalPort(), database);
    }

    /**
     * Once: lets the next transaction whose requests hold this ASCII text commit, and cuts its connection in place of
     * the answer. Every write and claim holds its world's name, and a heartbeat does not.
     */
    public void cutAfterCommitOf(String text) {
        fatalText.set(text);
    }

    /** Returns how many answers to commits were lost. */
    public int cuts() {
        return cuts.get();
    }

    public int roundTrips() {
        return roundTrips.get();
    }

    /** Closes all connections. New ones work. */
    public void cutAll() {
        lines.forEach(Line::close);
    }

    /** Stops reading and passing on, for good on the connections that meet it, and closes nothing. */
    public void fallSilent() {
        silent = true;
    }

    /** Falls silent as soon as the server has a transaction open between two requests. */
    public void fallSilentInTransaction() {
        silentInTransaction = true;
    }

    public boolean isSilent() {
        return silent;
    }

    /** Lets new connections work again. */
    public void heal() {
        silentInTransaction = false;
        silent = false;
    }

    @Override
    public void close() {
        closeQuietly(listener);
        cutAll();
    }

    private void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            try {
                Line line = new Line(client, new Socket(listener.getInetAddress(), serverPort));
                lines.add(line);
                spawn(line::passRequests, line);
                spawn(line::passAnswers, line);
            } catch (IOException serverIsDown) {
                client.close();
            }
        }
    }

    private static void spawn(Pump pump, AutoCloseable atEnd) {
        Thread thread = new Thread(
                () -> {
                    try (atEnd) {
                        pump.run();
                    } catch (Exception e) {
                        // A closed socket is how each of them ends.
                    }
                },
                "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            // It is closed all the same.
        }
    }

    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private final class Line implements AutoCloseable {
        private final Socket client;
        private final Socket server;
        private final CountDownLatch closed = new CountDownLatch(1);
        private volatile boolean doomed;

        Line(Socket client, Socket server) throws IOException {
            this.client = client;
            this.server = server;
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
        }

        void passRequests() throws IOException, InterruptedException {
            byte[] buffer = new byte[1 << 16];
            for (int length; (length = client.getInputStream().read(buffer)) > 0; ) {
                String text = fatalText.get();
                if (text != null
                        && new String(buffer, 0, length, ISO_8859_1).contains(text)
                        && fatalText.compareAndSet(text, null)) {
                    doomed = true;
                }
                stallIfSilent();
                server.getOutputStream().write(buffer, 0, length);
            }
        }

        void passAnswers() throws IOException, InterruptedException {
            DataInputStream in = new DataInputStream(new BufferedInputStream(server.getInputStream()));
            ByteArrayOutputStream answer = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(answer);
            for (int type; (type = in.read()) >= 0; ) {
                int length = in.readInt();
                byte[] body = in.readNBytes(length - Integer.BYTES);
                out.write(type);
                out.writeInt(length);
                out.write(body);
                if (type == READY_FOR_QUERY) {
                    roundTrips.incrementAndGet();
                    if (body[0] == IDLE && doomed) {
                        cuts.incrementAndGet();
                        return;
                    }
                    if (body[0] != IDLE && silentInTransaction) {
                        silent = true;
                    }
                }
                if (type == READY_FOR_QUERY || (!doomed && in.available() == 0)) {
                    stallIfSilent();
                    answer.writeTo(client.getOutputStream());
                    answer.reset();
                }
            }
        }

        private void stallIfSilent() throws InterruptedException {
            if (silent) {
                closed.await();
            }
        }

        @Override
        public void close() {
            closeQuietly(client);
            closeQuietly(server);
            lines.remove(this);
            closed.countDown();
        }
    }
}
