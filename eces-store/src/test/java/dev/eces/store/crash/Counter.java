package dev.eces.store.crash;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.engine.Engine;
import dev.eces.store.crash.Books.Account;
import dev.eces.store.crash.Books.Answer;
import dev.eces.store.crash.Books.Clock;
import dev.eces.store.crash.Books.Memo;
import dev.eces.store.crash.Books.Order;
import dev.eces.store.crash.Books.Parcel;
import dev.eces.store.crash.Books.Pin;
import dev.eces.store.crash.Books.Stamp;
import dev.eces.store.crash.Books.Tally;
import dev.eces.store.crash.Books.Teller;

/** Makes transfers, in each way that the library offers. One thread at a time may act for a teller. */
final class Counter {
    private final Controller controller;
    private final Engine engine;
    private final Mapper<Account> accounts;
    private final Mapper<Teller> tellers;
    private final Index<Long, Account> accountsByKey;
    private final Index<Long, Teller> tellersByKey;
    private final Index<Long, Order> ordersByKey;

    Counter(Engine engine) {
        this.engine = engine;
        controller = engine.getController();
        accounts = controller.getMapper(Account.class);
        tellers = controller.getMapper(Teller.class);
        accountsByKey = accounts.index("key", Long.class);
        tellersByKey = tellers.index("key", Long.class);
        ordersByKey = controller.getMapper(Order.class).index("key", Long.class);
    }

    static void found(Controller controller) {
        Entity bank = controller.createEntity();
        for (int key = 0; key < Books.ACCOUNTS + Books.TELLERS; key++) {
            controller.createEntity().add(new Account(key, bank, Books.OPENING_CENTS));
        }
        for (int teller = 0; teller < Books.TELLERS; teller++) {
            controller.createEntity().add(new Teller(teller));
            for (Answer answer : Answer.values()) {
                controller.createEntity().add(new Tally(answer.key(teller)));
            }
        }
        controller.createEntity().add(new Clock());
    }

    /** Reads in a transaction, which waits until what it read is on disk. */
    long transfersOf(int teller) {
        return controller.atomically(() -> tellersByKey.get((long) teller).transfers);
    }

    void transfer(int teller, long number) {
        if (Books.takesTheWorld(teller, number)) {
            engine.exclusively(() -> transferInPieces(teller, number));
        } else if (number % 2 == 0) {
            try (MapperSpace space = controller.startMapperSpace()) {
                change(teller, number, false);
            }
        } else {
            controller.atomically(() -> change(teller, number, false));
        }
    }

    /** For a thread that has the world. With no space around it, each change is a commit of its own. */
    void transferInPieces(int teller, long number) {
        change(teller, number, number % 2 == 0);
    }

    private void change(int teller, long number, boolean direct) {
        Teller own = tellersByKey.get((long) teller);
        long neighbours = tellersByKey.get((long) Books.neighbour(teller)).transfers;
        Account payer = accountsByKey.get((long) Books.payer(teller, number));
        Account payee = accountsByKey.get((long) Books.payee(teller, number));
        long cents = Books.cents(teller, number);

        accounts.updateComponent(payer, () -> payer.cents -= cents);
        Entity order = controller.createEntity();
        attach(order, Order.class, new Order(teller, number), direct);
        attach(order, Memo.class, new Memo(teller, number), direct);
        if (number > 1) {
            attach(order, Pin.class, new Pin(teller, number - 1, orderOf(teller, number - 1)), direct);
        }
        Parcel parcel = new Parcel(teller, number, order);
        if (direct) {
            engine.addEntity(new Entity().add(parcel));
            own.getEntity().add(new Stamp(teller, number));
        } else {
            controller.getMapper(Parcel.class).attachComponent(controller.createEntity(), parcel);
            controller.getMapper(Stamp.class).replaceComponent(own.getEntity(), new Stamp(teller, number));
        }
        if (number > Books.OPEN_ORDERS) {
            remove(orderOf(teller, number - Books.OPEN_ORDERS), direct);
        }
        Entity passerBy = controller.createEntity();
        tellers.updateComponent(own, () -> {
            own.transfers = number;
            own.neighbours = neighbours;
            own.passerBy = passerBy.getId();
        });
        remove(passerBy, direct);
        accounts.updateComponent(payee, () -> payee.cents += cents);
    }

    private Entity orderOf(int teller, long number) {
        return ordersByKey.get(Books.reference(teller, number)).getEntity();
    }

    private <C extends Component> void attach(Entity entity, Class<C> type, C component, boolean direct) {
        if (direct) {
            entity.add(component);
        } else {
            controller.getMapper(type).attachComponent(entity, component);
        }
    }

    private void remove(Entity entity, boolean direct) {
        if (direct) {
            engine.removeEntity(entity);
        } else {
            controller.removeEntity(entity);
        }
    }
}
