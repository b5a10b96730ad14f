package dev.eces.store.crash;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;

import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.store.crash.Books.Account;
import dev.eces.store.crash.Books.Answer;
import dev.eces.store.crash.Books.Memo;
import dev.eces.store.crash.Books.Order;
import dev.eces.store.crash.Books.Paper;
import dev.eces.store.crash.Books.Parcel;
import dev.eces.store.crash.Books.Pin;
import dev.eces.store.crash.Books.Receipt;
import dev.eces.store.crash.Books.Stamp;
import dev.eces.store.crash.Books.Tally;
import dev.eces.store.crash.Books.Teller;

/** Listeners of every kind. None checks whether it has answered before, so a second call shows in the books. */
final class BackOffice extends RootSystem {
    private final Engine engine;
    private final int world;
    private final Mapper<Account> accounts = controller.getMapper(Account.class);
    private final Mapper<Tally> tallies = controller.getMapper(Tally.class);
    private final Mapper<Memo> memos = controller.getMapper(Memo.class);
    private final Index<Long, Account> accountsByKey = accounts.index("key", Long.class);
    private final Index<Long, Tally> talliesByKey = tallies.index("key", Long.class);

    BackOffice(Engine engine, int world) {
        super(engine.getController());
        this.engine = engine;
        this.world = world;
    }

    /** The accounts are older than any listener. */
    @ComponentStateIs(State = New)
    void restored(Account account) {
        Word.FAILED.say("Restoring raised an event for", account);
    }

    @ComponentStateIs(State = New)
    void plainNew(Order order) {
        answer(Answer.PLAIN_NEW, order);
    }

    @ComponentStateIs(State = Updated)
    void plainUpdated(Teller teller) {
        Cues.inListener(false);
        // The event does not say which transfer raised it, so these are numbered as they come.
        Tally tally = payFor(Answer.PLAIN_UPDATED, (int) teller.key);
        tallies.updateComponent(tally, () -> tally.checksum += Books.scramble(++tally.cents));
    }

    @ComponentStateIs(State = New)
    void plainDirect(Order order) {
        engine.addEntity(new Entity().add(new Receipt(order.teller, order.number)));
        if (!Books.takesTheWorld(order.teller, order.number)) {
            Cues.afterDirectChange();
        }
        answer(Answer.PLAIN_DIRECT, order);
    }

    @ComponentStateIs(State = Destroyed)
    void plainDestroyed(Order order) {
        answer(Answer.PLAIN_DESTROYED, memos.get(order.getEntity()));
    }

    @ComponentStateIs(State = Destroyed)
    void plainDetached(Pin pin) {
        answer(Answer.PLAIN_DETACHED, pin);
    }

    @ComponentStateIs(State = New, atomic = true)
    void atomicNew(Order order) {
        answer(Answer.ATOMIC_NEW, order);
    }

    @ComponentStateIs(State = Destroyed, atomic = true)
    void atomicCascade(Parcel parcel) {
        answer(Answer.ATOMIC_CASCADE, parcel);
    }

    @ComponentStateIs(State = New, async = true, atomic = true)
    void asyncAtomicInOrder(Stamp stamp) {
        long answered = talliesByKey.get(Answer.ASYNC_ATOMIC_IN_ORDER.key(stamp.teller)).cents;
        if (stamp.number != answered + 1) {
            throw new AssertionError("Stamp " + stamp.number + " of teller " + stamp.teller + " follows " + answered);
        }
        answer(Answer.ASYNC_ATOMIC_IN_ORDER, stamp);
    }

    @ComponentStateIs(State = New, async = true, atomic = true)
    void asyncAtomicReceipt(Receipt receipt) {
        controller.removeEntity(receipt.getEntity());
        answer(Answer.ASYNC_ATOMIC_RECEIPT, receipt);
    }

    @ComponentStateIs(State = Destroyed, async = true, atomic = true)
    void asyncAtomicDestroyed(Order order) {
        answer(Answer.ASYNC_ATOMIC_DESTROYED, memos.get(order.getEntity()));
    }

    @ComponentStateIs(State = New, async = true)
    void asyncNew(Stamp stamp) {
        Cues.inListener(true);
        Word.STAMPED.say(world, stamp.teller, stamp.number);
    }

    @ComponentStateIs(State = Destroyed, async = true)
    void asyncDestroyed(Order order) {
        Cues.inListener(true);
        Memo memo = memos.get(order.getEntity());
        Word.CLOSED.say(world, memo.teller, memo.number);
    }

    private void answer(Answer answer, Paper paper) {
        Cues.inListener(answer.isAsync());
        Tally tally = payFor(answer, paper.teller);
        tallies.updateComponent(tally, () -> {
            tally.cents++;
            tally.checksum += Books.scramble(paper.number);
        });
    }

    /** Takes a cent from the purse, and returns the tally that is to get it. */
    private Tally payFor(Answer answer, int teller) {
        Account purse = accountsByKey.get(Books.purse(teller));
        accounts.updateComponent(purse, () -> purse.cents--);
        return talliesByKey.get(answer.key(teller));
    }
}
