package dev.eces.bench.store;

import dev.eces.bench.store.Branches.Branch;
import dev.eces.spring.worlds.Worlds;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.springframework.context.ConfigurableApplicationContext;

/** The same number of accounts, divided among named worlds. Each transfer is a call to a random one. */
final class BranchBank implements Bank {
    private final String url;
    private final ConfigurableApplicationContext application;
    private final Worlds worlds;
    private final List<String> names;

    BranchBank(String url, int branches) {
        this.url = url;
        this.application = Branches.start(url);
        this.worlds = application.getBean(Worlds.class);
        this.names = IntStream.range(0, branches).mapToObj(i -> "branch " + i).toList();
        for (int i = 0; i < branches; i++) {
            worlds.create(names.get(i));
            worlds.in(names.get(i), Branch.class).openAccounts((ACCOUNTS + i) / branches);
        }
    }

    @Override
    public void transfer(int from, int to) {
        worlds.in(names.get(ThreadLocalRandom.current().nextInt(names.size())), Branch.class)
                .transfer(from, to);
    }

    @Override
    public long[] close() {
        application.close();
        try (ConfigurableApplicationContext restarted = Branches.start(url)) {
            Worlds restored = restarted.getBean(Worlds.class);
            return names.stream()
                    .flatMapToLong(name ->
                            Arrays.stream(restored.in(name, Branch.class).balances()))
                    .toArray();
        }
    }
}
