package dev.eces.bench.store;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.worlds.PerWorld;
import java.util.concurrent.atomic.LongAdder;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;

/** An application with three small beans in each world, and with the store, meters, health and the endpoint on. */
@EnableAutoConfiguration
@Import({Branches.Branch.class, Branches.Auditor.class, Branches.Clock.class})
class Branches {

    static ConfigurableApplicationContext start(String url) {
        return new SpringApplicationBuilder(Branches.class)
                .web(WebApplicationType.NONE)
                .run(
                        "--logging.level.root=warn",
                        "--management.endpoints.web.exposure.include=health,eces",
                        "--eces.store.enabled=true",
                        "--eces.store.url=" + url);
    }

    @PerWorld
    static class Branch {
        private final Controller controller;
        private final Mapper<Account> accounts;
        private volatile Entity[] entities;

        Branch(Controller controller, Mapper<Account> accounts) {
            this.controller = controller;
            this.accounts = accounts;
        }

        public long echo(String text, long number) {
            return number + text.length();
        }

        public void openAccounts(int count) {
            entities = OurBank.openAccounts(controller, count);
        }

        public void transfer(int from, int to) {
            OurBank.transfer(controller, accounts, entities[from], entities[to]);
        }

        public long[] balances() {
            return OurBank.balances(controller);
        }
    }

    @PerWorld
    static class Auditor extends RootSystem {
        final LongAdder closed = new LongAdder();

        @ComponentStateIs(State = ComponentStatus.Destroyed)
        void onClosed(Account account) {
            closed.increment();
        }
    }

    @PerWorld
    static class Clock extends EntitySystem {
        float time;

        @Override
        public void update(float deltaTime) {
            time += deltaTime;
        }
    }
}
