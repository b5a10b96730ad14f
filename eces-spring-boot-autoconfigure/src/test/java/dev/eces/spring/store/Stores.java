package dev.eces.spring.store;

import dev.eces.spring.Fixtures;
import dev.eces.spring.autoconfigure.EcesStoreAutoConfiguration;
import dev.eces.spring.store.bank.Bank;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.util.ClassUtils;

/** What the tests of the store's wiring share. */
final class Stores {
    private Stores() {}

    static ApplicationContextRunner bank() {
        return Fixtures.runner()
                .withConfiguration(AutoConfigurations.of(EcesStoreAutoConfiguration.class))
                .withUserConfiguration(Bank.class);
    }

    static ApplicationContextRunner bankOn(TestDatabase database) {
        return bank().withPropertyValues("eces.store.url=" + database.url());
    }

    static List<String> rows(TestDatabase database) {
        return database.query("SELECT data FROM eces_component ORDER BY entity");
    }

    /** Returns one of Boot's auto-configurations, wherever this version has it. */
    static AutoConfigurations boots(String technology, String name) {
        return AutoConfigurations.of(Stream.of("autoconfigure." + technology, technology + ".autoconfigure")
                .map(place -> "org.springframework.boot." + place + "." + name + "AutoConfiguration")
                .filter(type -> ClassUtils.isPresent(type, null))
                .map(type -> ClassUtils.resolveClassName(type, null))
                .findFirst()
                .orElseThrow());
    }
}
