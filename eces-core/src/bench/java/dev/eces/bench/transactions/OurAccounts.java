package dev.eces.bench.transactions;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import java.util.Arrays;

/** An entity for each account, in a controller with its default configuration. */
final class OurAccounts implements Accounts {
    private final Controller controller = new Controller();
    private final Mapper<Balance> balances = controller.getMapper(Balance.class);
    private final Entity[] entities;

    static final class Balance extends Component {
        long cents = OPENING_CENTS;
    }

    OurAccounts(int count) {
        entities = new Entity[count];
        Arrays.setAll(entities, i -> controller.createEntity().add(new Balance()));
    }

    @Override
    public void transfer(int from, int to) {
        controller.atomically(() -> {
            Balance source = balances.get(entities[from]);
            Balance target = balances.get(entities[to]);
            if (source.cents > 0) {
                balances.updateComponent(source, () -> source.cents--);
                balances.updateComponent(target, () -> target.cents++);
            }
        });
    }

    @Override
    public long cents(int account) {
        return balances.get(entities[account]).cents;
    }
}
