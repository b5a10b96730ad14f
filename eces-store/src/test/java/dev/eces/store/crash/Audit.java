package dev.eces.store.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.crash.Books.Answer;
import java.util.List;
import java.util.stream.LongStream;

/** What the tables must show by themselves. */
final class Audit {
    private Audit() {}

    /** Holds at every moment. */
    static void nothingIsHalfDone(Tables tables) {
        moneyIsConserved(tables);
        balancesFollowFromTheTransfers(tables);
        for (String type : List.of("Account", "Teller", "Stamp", "Order", "Tally")) {
            assertThat(values(tables.all(type), "key")).as("keys of %s", type).doesNotHaveDuplicates();
        }
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            papersFollowFromTheTransfers(tables, teller);
            linksReachTheirOrders(tables, teller);
            answersAreWhole(tables, teller);
            assertThat(tables.transfers(Books.neighbour(teller)))
                    .as("transfers of the neighbour, which a stored commit of teller %d has read", teller)
                    .isGreaterThanOrEqualTo(tables.byKey("Teller", teller).get("neighbours"));
        }
    }

    /** Holds once a start has made the pending calls. */
    static void everyEventIsAnsweredOnce(Tables tables) {
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            for (Answer answer : Answer.values()) {
                long events = answer.events(tables.transfers(teller));
                Row tally = tables.tally(answer, teller);
                assertThat(tally.get("cents"))
                        .as("answers of %s to teller %d after the replay", answer, teller)
                        .isEqualTo(events);
                assertThat(tally.get("checksum"))
                        .as("checksum of the events that %s has answered for teller %d", answer, teller)
                        .isEqualTo(LongStream.rangeClosed(1, events)
                                .map(Books::scramble)
                                .sum());
            }
        }
        assertThat(tables.calls()).as("pending calls after the replay").isEmpty();
    }

    private static void moneyIsConserved(Tables tables) {
        long cents = tables.rows().stream()
                .mapToLong(row -> row.fields().getOrDefault("cents", 0L))
                .sum();
        assertThat(cents).as("all the money").isEqualTo((Books.ACCOUNTS + Books.TELLERS) * Books.OPENING_CENTS);
    }

    private static void balancesFollowFromTheTransfers(Tables tables) {
        long[] gains = new long[Books.ACCOUNTS];
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            for (long number = tables.transfers(teller); number > 0; number--) {
                gains[Books.payer(teller, number)] -= Books.cents(teller, number);
                gains[Books.payee(teller, number)] += Books.cents(teller, number);
            }
        }
        for (int account = 0; account < Books.ACCOUNTS; account++) {
            assertThat(tables.byKey("Account", account).get("cents"))
                    .as("balance of account %d", account)
                    .isEqualTo(Books.OPENING_CENTS + gains[account]);
        }
    }

    private static void papersFollowFromTheTransfers(Tables tables, int teller) {
        long last = tables.transfers(teller);
        long oldest = last - Books.OPEN_ORDERS + 1;
        hasNumbers(tables, "Order", teller, oldest, last);
        hasNumbers(tables, "Memo", teller, oldest, last);
        hasNumbers(tables, "Parcel", teller, oldest, last);
        hasNumbers(tables, "Pin", teller, oldest, last - 1);
        hasNumbers(tables, "Stamp", teller, last, last);
    }

    private static void hasNumbers(Tables tables, String type, int teller, long first, long last) {
        assertThat(values(tables.papers(type, teller), "number"))
                .as("each %s of teller %d", type, teller)
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(Math.max(1, first), last).boxed().toList());
    }

    private static void linksReachTheirOrders(Tables tables, int teller) {
        for (String type : List.of("Pin", "Parcel")) {
            for (Row link : tables.papers(type, teller)) {
                Row order = tables.byKey("Order", Books.reference(teller, link.get("number")));
                assertThat(link.get("order")).as("target of %s", link).isEqualTo(order.entity());
            }
        }
    }

    private static void answersAreWhole(Tables tables, int teller) {
        long paid = 0;
        for (Answer answer : Answer.values()) {
            assertThat(tables.owed(answer, teller))
                    .as("events of teller %d, less the answers of %s", teller, answer)
                    .isNotNegative();
            paid += tables.tally(answer, teller).get("cents");
        }
        assertThat(tables.byKey("Account", Books.purse(teller)).get("cents"))
                .as("purse of teller %d", teller)
                .isEqualTo(Books.OPENING_CENTS - paid);
        long added = tables.tally(Answer.PLAIN_DIRECT, teller).get("cents");
        long removed = tables.tally(Answer.ASYNC_ATOMIC_RECEIPT, teller).get("cents");
        assertThat(values(tables.papers("Receipt", teller), "number"))
                .as("receipts of teller %d, which are stored with their listener's commit", teller)
                .doesNotHaveDuplicates()
                .hasSize((int) (added - removed));
    }

    private static List<Long> values(List<Row> rows, String field) {
        return rows.stream().map(row -> row.get(field)).toList();
    }
}
