package dev.eces.store.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.crash.Books.Answer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What all children have said so far and what the tables last held, against which the next tables are checked. */
final class History {
    private final long[] safe = new long[Books.TELLERS];
    private final long[] answered = new long[Books.TELLERS];
    private final long[] stamped = new long[Books.TELLERS];
    private final long[] stampedByThisChild = new long[Books.TELLERS];
    private final BitSet[] closed =
            Stream.generate(BitSet::new).limit(Books.TELLERS).toArray(BitSet[]::new);

    private Tables last = Tables.EMPTY;
    private long highestId = -1;

    Tables last() {
        return last;
    }

    void nextChild() {
        Arrays.fill(stampedByThisChild, 0);
    }

    void safe(int teller, long number) {
        safe[teller] = Math.max(safe[teller], number);
    }

    void answered(int teller, long number) {
        safe(teller, number);
        answered[teller] = number;
    }

    /** A child may begin with calls that were made before, but from there on it leaves none out and repeats none. */
    void stamped(int teller, long number) {
        long previous = stampedByThisChild[teller];
        assertThat(number)
                .as("the async listener's next stamp of teller %d", teller)
                .isBetween(previous + 1, (previous == 0 ? stamped[teller] : previous) + 1);
        stampedByThisChild[teller] = number;
        stamped[teller] = Math.max(stamped[teller], number);
    }

    void closed(int teller, long number) {
        closed[teller].set(Math.toIntExact(number));
    }

    void fresh(long id) {
        assertThat(id).as("id of a new entity").isGreaterThan(highestId);
    }

    /** Checks that a child's memory equals the last tables. */
    void sameWorld(List<Row> rows, List<Long> entities) {
        assertThat(rows).as("components in memory").containsExactlyInAnyOrderElementsOf(last.rows());
        Set<Long> expected = ids(last);
        last.all("Account").forEach(account -> expected.add(account.get("bank")));
        assertThat(entities).as("entities in memory").containsExactlyInAnyOrderElementsOf(expected);
    }

    void check(Tables tables) {
        Audit.nothingIsHalfDone(tables);
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            long transfers = tables.transfers(teller);
            assertThat(transfers)
                    .as("stored transfers of teller %d, against those acknowledged or stored before", teller)
                    .isGreaterThanOrEqualTo(safe[teller]);
            assertThat(transfers)
                    .as("stored transfers of teller %d, against those that an async listener has heard of", teller)
                    .isGreaterThanOrEqualTo(stamped[teller]);
            assertThat(Answer.PLAIN_DESTROYED.events(transfers))
                    .as("stored removals of teller %d, against those that an async listener has heard of", teller)
                    .isGreaterThanOrEqualTo(closed[teller].length() - 1L);
            acknowledgedTransfersHaveTheirAnswers(tables, teller);
            safe(teller, transfers);
        }
        idsAreNew(tables);
        last = tables;
    }

    private void acknowledgedTransfersHaveTheirAnswers(Tables tables, int teller) {
        for (Answer answer : Answer.values()) {
            if (!answer.isAsync()) {
                assertThat(tables.tally(answer, teller).get("cents"))
                        .as("stored answers of %s to the acknowledged transfers of teller %d", answer, teller)
                        .isGreaterThanOrEqualTo(answer.events(answered[teller]));
            }
        }
    }

    void checkAfterReplay(Tables tables) {
        check(tables);
        Audit.everyEventIsAnsweredOnce(tables);
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            long transfers = tables.transfers(teller);
            assertThat(stamped[teller])
                    .as("stamps of teller %d that the async listener has heard of", teller)
                    .isEqualTo(transfers);
            assertThat((long) closed[teller].cardinality())
                    .as("removals of teller %d that the async listener has heard of", teller)
                    .isEqualTo(Answer.PLAIN_DESTROYED.events(transfers));
        }
    }

    private void idsAreNew(Tables tables) {
        Set<Long> known = ids(last);
        Set<Row> knownOrders = new HashSet<>(last.all("Order"));
        for (Row row : tables.rows()) {
            if (!known.contains(row.entity()) || (row.type().equals("Order") && !knownOrders.contains(row))) {
                assertThat(row.entity()).as("id of the new %s", row).isGreaterThan(highestId);
            }
        }
        for (Row row : tables.rows()) {
            highestId = Math.max(highestId, Math.max(row.entity(), row.fields().getOrDefault("passerBy", 0L)));
        }
    }

    private static Set<Long> ids(Tables tables) {
        return tables.rows().stream().map(Row::entity).collect(Collectors.toCollection(HashSet::new));
    }
}
