package dev.eces.bench.report;

import static dev.eces.bench.report.Target.atLeast;
import static dev.eces.bench.report.Target.atMost;

import java.util.List;
import java.util.stream.Stream;

/** The rows of the table: what each workload is compared with, and its musts and goals. */
final class Workloads {
    private static final String UPDATE = "One `updateComponent`, listener included";
    private static final String ONE_SPACE = "1,024 updates in one space, each";
    private static final String ATTACH = "Attach, then detach";
    private static final String GET = "`get` outside a space";
    private static final String BY_INDEX = "Move, by query index";
    private static final String BY_FOR_EACH = "Move, by `forEach`";
    private static final String BY_MAPPER = "Move, by `IteratingSystem` and `ComponentMapper`";
    private static final String CHURN = "Remove one, add a new one";
    private static final String TAGGING = "Add a tag that a family watches, remove it";
    private static final String TOGETHER = "× one thread's rate";
    private static final double MAX_GROWTH = 3;

    private final Results results;

    Workloads(Results results) {
        this.results = results;
    }

    List<Row> transactions() {
        double starved = results.value("Contest.OURS.MANY_HOT.starved");
        return List.of(
                contest("One thread, 1,024 accounts", "ONE", 1).goal(2, "Multiverse"),
                contest("Two threads, 1,024 accounts", "TWO", 1).goal(2, "Multiverse"),
                contest("Two threads, 4 accounts", "TWO_HOT", 0.5).goal(1, "floor"),
                contest("64 threads, 4 accounts", "MANY_HOT", 0.5)
                        .must(atMost(0, " threads starved", starved))
                        .goal(1, "Multiverse"));
    }

    private Row contest(String workload, String load, double timesMultiverse) {
        return row(workload, "Contest.OURS." + load)
                .peer("Multiverse", "Contest.MULTIVERSE." + load)
                .peer("Clojure", "Contest.CLOJURE." + load)
                .peer("floor", "Contest.LOCKS." + load)
                .must(timesMultiverse, "Multiverse");
    }

    List<Row> events() {
        return List.of(
                update(),
                metered(),
                twoThreads(),
                row(ONE_SPACE, "OneSpace.Ours")
                        .peer("ECES", "OneSpace.Eces")
                        .must(100, "ECES")
                        .goal(250, "ECES"),
                row(ATTACH, "AttachDetach.Ours")
                        .peer("ECES", "AttachDetach.Eces")
                        .must(200, "ECES")
                        .goal(500, "ECES"),
                attachesOnTwoThreads(),
                together("The same, while a family follows that type", "AttachDetach.OursWatched"),
                row(GET, "Get.Ours").peer("ECES", "Get.Eces").must(50, "ECES").goal(150, "ECES"));
    }

    private Row attachesOnTwoThreads() {
        double scaling = scaling("AttachDetach.Ours");
        return together("The same on two threads, on separate entities", "AttachDetach.Ours")
                .must(atLeast(1, TOGETHER, scaling))
                .goal(atLeast(1.7, TOGETHER, scaling));
    }

    private Row together(String workload, String alone) {
        return row(workload, alone + "Twice").beside("one thread", alone).ratio(scaling(alone), TOGETHER);
    }

    private double scaling(String alone) {
        return 2 * ratio(alone, alone + "Twice");
    }

    private Row update() {
        double floors = ratio("Update.Ours", "Update.Locks");
        String unit = "× the floor's time";
        return row(UPDATE, "Update.Ours")
                .peer("ECES", "Update.Eces")
                .peer("Spring", "Update.Spring")
                .peer("Spring with a plain object", "Update.SpringPayload")
                .beside("floor", "Update.Locks")
                .ratio(floors, unit)
                .must(500, "ECES")
                .must(2, "Spring")
                .goal(atMost(1, unit, floors));
    }

    private Row metered() {
        double added = results.value("Metered.Ours") - results.value("Metered.OursUnmetered");
        double recordings = added / results.value("Metered.Recording");
        String unit = " recordings added";
        return row("The same, with Micrometer on", "Metered.Ours")
                .beside("ours with it off", "Metered.OursUnmetered")
                .beside("one timer recording", "Metered.Recording")
                .ratio(recordings, unit)
                .peer("Spring", "Update.Spring")
                .must(atMost(2.5, unit, recordings))
                .goalAheadOf("Spring");
    }

    private Row twoThreads() {
        double ours = 2 * ratio("Update.Ours", "TwoThreads.Ours");
        double floor = 2 * ratio("Update.Locks", "TwoThreads.Locks");
        String unit = " of the floor's scaling";
        return row("The same on two threads, for each thread", "TwoThreads.Ours")
                .beside("floor", "TwoThreads.Locks")
                .ratio(ours, "× our one thread")
                .ratio(floor, "× for the floor")
                .ratio(ours / floor, unit)
                .must(atLeast(0.8, unit, ours / floor))
                .goal(atLeast(1, unit, ours / floor));
    }

    List<Row> ticks() {
        return List.of(
                row(BY_INDEX, "Move.OursByIndex")
                        .peer("Dominion", "Move.Dominion")
                        .peer("arrays", "Move.Arrays")
                        .must(1.3, "Dominion")
                        .goal(1, "arrays"),
                row(BY_FOR_EACH, "Move.OursByForEach")
                        .peer("Artemis", "Move.Artemis")
                        .peer("Dominion", "Move.Dominion")
                        .must(1.5, "Artemis")
                        .goal(1.5, "Artemis"),
                row(BY_MAPPER, "Move.OursByMapper")
                        .peer("Ashley", "Move.Ashley")
                        .peer("Artemis", "Move.Artemis")
                        .must(2, "Ashley")
                        .goal(1, "Artemis"),
                row("A heavier step by `parallelForEach`, 1,000,000 entities", "HeavyStep.OursParallel")
                        .peer("our `forEach`", "HeavyStep.OursSerial")
                        .must(1.6, "our `forEach`")
                        .goal(1.9, "our `forEach`"),
                structural(CHURN, "Churn", 0.8),
                structural(TAGGING, "Tagging", 0.6));
    }

    private Row structural(String workload, String group, double timesArtemis) {
        return row(workload, group + ".Ours")
                .peer("Artemis", group + ".Artemis")
                .peer("Dominion", group + ".Dominion")
                .peer("Ashley", group + ".Ashley")
                .must(timesArtemis, "Artemis")
                .goal(1.3, "Artemis");
    }

    List<Row> keys() {
        return List.of(
                cost(
                        "`Index.get` among 100,000 text keys",
                        "Lookup.Ours",
                        "`ConcurrentHashMap.get`",
                        "Lookup.Hashed",
                        3),
                cost("Detach and attach, with a key", "IndexUpkeep.WithKey", "without", "IndexUpkeep.Without", 2.5),
                cost("Detach and attach, with a link", "IndexUpkeep.WithLink", "without", "IndexUpkeep.Without", 2.5),
                cost("A cascade of 1,000,000, each", "TreeRemoval.WithLinks", "unlinked", "TreeRemoval.Without", 3));
    }

    private Row cost(String workload, String ours, String name, String baseline, double limit) {
        double times = ratio(ours, baseline);
        String unit = "× the time";
        return row(workload, ours)
                .beside(name, baseline)
                .ratio(times, unit)
                .must(atMost(limit, unit, times))
                .goal(atMost(1.5, unit, times));
    }

    List<Row> store() {
        return Stream.concat(store("SQLite", ".SQLITE", 7), store("PostgreSQL", ".POSTGRES", 30))
                .toList();
    }

    private Stream<Row> store(String name, String database, double whenHot) {
        double unstored = 2e9 / results.value("Contest.OURS.TWO");
        double shareOfUnstored = results.value("Transfers.OursBackground" + database) / unstored;
        return Stream.of(
                awaited(name + ", 1 client", "One" + database, 0.5),
                awaited(name + ", 64 clients", "Many" + database, 4),
                awaited(name + ", 64 clients on 4 accounts", "Hot" + database, whenHot),
                transfers(name + ", 2 clients with `background`", "Background" + database, 50)
                        .ratio(shareOfUnstored, "× the rate without a store")
                        .goal(atLeast(0.5, "× the rate without a store", shareOfUnstored)),
                cost(
                        name + ", restoring 1,000,000 components, each",
                        "Restore.Ours" + database,
                        "reading and parsing by hand",
                        "Restore.ByHand" + database,
                        3));
    }

    private Row awaited(String workload, String clients, double least) {
        double share = ratio("Transfers.Ours" + clients, "Transfers.Bare" + clients);
        return transfers(workload, clients, least)
                .beside("bare", "Transfers.Bare" + clients)
                .ratio(share, "× bare")
                .goal(atLeast(1, "× bare", share));
    }

    private Row transfers(String workload, String clients, double least) {
        double times = ratio("Transfers.Ours" + clients, "Transfers.Jdbc" + clients);
        return row(workload, "Transfers.Ours" + clients)
                .beside("JDBC", "Transfers.Jdbc" + clients)
                .ratio(times, "× JDBC")
                .must(atLeast(least, "× JDBC", times));
    }

    List<Row> worlds() {
        double bytes = results.value("NamedWorlds.Heap");
        double asks = ratio("Remote.Call", "Remote.Ask");
        return List.of(
                cost("A call in one process", "NamedWorlds.Call", "an executor", "NamedWorlds.Executor", 3),
                row("A call to another node", "Remote.Call")
                        .beside("a bare Pekko ask", "Remote.Ask")
                        .ratio(asks, "× the time")
                        .must(atMost(2, "× the time", asks))
                        .goal(atMost(1.2, "× the time", asks)),
                manyWorlds("SQLite", ".SQLITE"),
                manyWorlds("PostgreSQL", ".POSTGRES"),
                row("Heap of an open world with three small beans", "NamedWorlds.Heap")
                        .must(atMost(100_000, " B", bytes))
                        .goal(atMost(20_000, " B", bytes)));
    }

    private Row manyWorlds(String name, String database) {
        double share = ratio("Transfers.ManyWorlds" + database, "Transfers.OneWorld" + database);
        String unit = "× the rate";
        return row(name + ", 64 clients on 64 worlds", "Transfers.ManyWorlds" + database)
                .beside("on one world", "Transfers.OneWorld" + database)
                .ratio(share, unit)
                .must(atLeast(0.5, unit, share))
                .goal(atLeast(1, unit, share));
    }

    List<Row> memory() {
        // One byte for a hundred entities leaves room for what a tick allocates once, and for nothing else.
        Target nothing = atMost(0.01, " B", results.value("Allocation.Ours"));
        return List.of(
                heap("Heap", ""),
                heap("Heap, with 300 other component types in use", "ManyTypes"),
                row("Allocated by a tick without structural change", "Allocation.Ours")
                        .must(nothing));
    }

    private Row heap(String workload, String variant) {
        double bytes = results.value("Heap.Ours" + variant);
        return row(workload, "Heap.Ours" + variant)
                .peer("Artemis", "Heap.Artemis" + variant)
                .peer("Dominion", "Heap.Dominion" + variant)
                .peer("ECES", "Heap.Eces" + variant)
                .peer("Ashley", "Heap.Ashley" + variant)
                .must(atMost(150, " B", bytes))
                .goal(atMost(96, " B", bytes));
    }

    List<Row> growth() {
        return List.of(
                growth(UPDATE, "Update.Ours"),
                growth(ONE_SPACE, "OneSpace.Ours"),
                growth(ATTACH, "AttachDetach.Ours"),
                growth(GET, "Get.Ours"),
                growth(BY_INDEX, "Move.OursByIndex", "Move.Artemis"),
                growth(BY_FOR_EACH, "Move.OursByForEach", "Move.Artemis"),
                growth(BY_MAPPER, "Move.OursByMapper", "Move.Artemis"),
                growth(CHURN, "Churn.Ours", "Churn.Artemis"),
                growth(TAGGING, "Tagging.Ours", "Tagging.Artemis"),
                growth("Remove every entity, one by one (no other families)", "Removal.Ours"));
    }

    private Row growth(String workload, String ours) {
        double growth = ratio(ours + "Grown", ours);
        String unit = "× the time";
        return row(workload, ours + "Grown")
                .beside("ours in the small world", ours)
                .ratio(growth, unit)
                .must(atMost(MAX_GROWTH, unit, growth));
    }

    private Row growth(String workload, String ours, String artemis) {
        return growth(workload, ours)
                .beside("Artemis", artemis + "Grown")
                .ratio(ratio(artemis + "Grown", artemis), "× for Artemis");
    }

    private Row row(String workload, String benchmark) {
        return new Row(results, workload, benchmark);
    }

    private double ratio(String benchmark, String to) {
        return results.value(benchmark) / results.value(to);
    }
}
