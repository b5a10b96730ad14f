package dev.eces.bench.store;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.store.Durability;
import dev.eces.store.Store;
import java.util.Arrays;

/** A stored world, in which a transfer is one {@code atomically}. */
final class OurBank implements Bank {
    private final String url;
    private final Controller controller = new Controller();
    private final Mapper<Account> accounts = controller.getMapper(Account.class);
    private final Entity[] entities;

    OurBank(String url, Durability durability) {
        this.url = url;
        Store.builder(url).types(Account.class).durability(durability).open(controller);
        entities = openAccounts(controller, ACCOUNTS);
    }

    static Entity[] openAccounts(Controller controller, int count) {
        Mapper<Account> accounts = controller.getMapper(Account.class);
        Entity[] entities = new Entity[count];
        try (MapperSpace space = controller.startMapperSpace()) {
            Arrays.setAll(entities, i -> controller.createEntity());
            for (Entity entity : entities) {
                accounts.attachComponent(entity, new Account(OPENING_CENTS));
            }
        }
        return entities;
    }

    @Override
    public void transfer(int from, int to) {
        transfer(controller, accounts, entities[from], entities[to]);
    }

    static void transfer(Controller controller, Mapper<Account> accounts, Entity from, Entity to) {
        controller.atomically(() -> {
            Account payer = accounts.get(from);
            Account payee = accounts.get(to);
            if (payer.cents >= 1) {
                accounts.updateComponent(payer, () -> payer.cents--);
                accounts.updateComponent(payee, () -> payee.cents++);
            }
        });
    }

    @Override
    public long[] close() {
        controller.close();
        try (Controller restored = new Controller()) {
            Store.builder(url).types(Account.class).open(restored);
            return balances(restored);
        }
    }

    static long[] balances(Controller controller) {
        return controller.find(Family.all(Account.class).get()).stream()
                .mapToLong(entity -> entity.getComponent(Account.class).cents)
                .toArray();
    }
}
