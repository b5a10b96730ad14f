package dev.eces.spring.store.bank;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.store.Stored;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;

/** Makes its package an auto-configuration package, with one stored class. */
@AutoConfigurationPackage
public class Bank {
    @Stored
    public static class Account extends Component {
        public int balance;

        public Account(int balance) {
            this.balance = balance;
        }
    }

    public static List<Integer> balances(Controller controller) {
        List<Integer> found = new ArrayList<>();
        controller
                .find(Family.all(Account.class).get())
                .forEach(entity -> found.add(entity.getComponent(Account.class).balance));
        return found;
    }
}
