package dev.eces.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.store.NotYetStoredException;
import dev.eces.store.StoreException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A node in a JVM of its own. It takes numbered commands on its input, and ends with that. Under load it prints each
 * call before it is made, and then its outcome.
 */
final class NodeMain {
    private static final int PAUSE_MILLIS = 400;

    private final LocalNode node;
    private final List<Thread> clients = new ArrayList<>();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final AtomicLong calls = new AtomicLong();

    private NodeMain(LocalNode node) {
        this.node = node;
    }

    /** Takes the database's URL, the port, the seeds, and further settings. */
    public static void main(String[] arguments) throws Exception {
        ProcessHandle.current().parent().ifPresent(test -> {
            var unused = test.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
        });
        String[] settings = Arrays.copyOfRange(arguments, 3, arguments.length);
        NodeMain main =
                new NodeMain(LocalNode.start(arguments[0], Integer.parseInt(arguments[1]), arguments[2], settings));
        System.out.println("@ready");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line; (line = input.readLine()) != null && !line.equals("stop"); ) {
            List<String> words = List.of(line.split(" "));
            System.out.println("@" + words.get(0) + " " + main.answer(words.get(1), words.subList(2, words.size())));
        }
        // As a web server would, it finishes its requests first. The JVM must then end by itself.
        main.stopping.countDown();
        for (Thread client : main.clients) {
            client.join();
        }
        main.node.close();
    }

    private String answer(String command, List<String> arguments) {
        try {
            return obey(command, arguments);
        } catch (RuntimeException failure) {
            return "failed " + oneLine(failure);
        }
    }

    private String obey(String command, List<String> arguments) {
        return switch (command) {
            case "create" -> joined(arguments.stream().map(node.worlds()::create));
            case "load" -> joined(arguments.stream().map(this::startClient));
            case "ids" -> joined(node.ledger(arguments.get(0)).ids().stream());
            case "node" -> node.ledger(arguments.get(0)).node();
            case "ticks" -> joined(node.stage().ticks.entrySet().stream());
            case "members" ->
                joined(node.members().members().stream().map(member -> member.address() + "=" + member.status()));
            case "liveness" -> node.availability().getLivenessState().name();
            case "repeat" -> {
                String text = arguments.get(1).translateEscapes().repeat(Integer.parseInt(arguments.get(2)));
                int times = Integer.parseInt(arguments.get(3));
                yield node.ledger(arguments.get(0)).repeat(text, times).equals(text.repeat(times))
                        ? "equal"
                        : "changed";
            }
            default -> throw new IllegalArgumentException(command);
        };
    }

    /** One for each world, so that a world that does not answer holds up no other's load. */
    private String startClient(String world) {
        Thread client = new Thread(() -> {
            try {
                do {
                    call(world);
                } while (!stopping.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
            } catch (InterruptedException unexpected) {
                throw new IllegalStateException(unexpected);
            }
        });
        clients.add(client);
        client.start();
        return world;
    }

    private void call(String world) {
        String id = ProcessHandle.current().pid() + "-" + calls.incrementAndGet();
        long begun = System.currentTimeMillis();
        History.Outcome outcome = History.Outcome.ACKNOWLEDGED;
        String detail;
        System.out.println(new History.Line(id, world, History.Outcome.UNANSWERED, begun, 0, "-"));
        try {
            detail = node.ledger(world).add(id);
        } catch (RuntimeException failure) {
            outcome = outcomeOf(failure);
            detail = oneLine(failure);
        }
        System.out.println(new History.Line(id, world, outcome, begun, System.currentTimeMillis(), detail));
    }

    private static History.Outcome outcomeOf(RuntimeException failure) {
        if (failure instanceof WorldUnavailableException unavailable) {
            return unavailable.mayHaveRun() ? History.Outcome.MAY_HAVE_RUN : History.Outcome.REFUSED;
        }
        if (failure instanceof NotYetStoredException) {
            return History.Outcome.MAY_HAVE_RUN;
        }
        return failure instanceof StoreException ? History.Outcome.REFUSED : History.Outcome.UNEXPECTED;
    }

    private static String oneLine(Throwable failure) {
        return failure.toString().replace('\n', ' ');
    }

    private static String joined(Stream<?> values) {
        return values.map(String::valueOf).collect(Collectors.joining(" "));
    }
}
