package dev.eces.spring.worlds.rooms;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures;
import dev.eces.spring.autoconfigure.EcesStoreAutoConfiguration;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.WorldName;
import dev.eces.store.Stored;
import dev.eces.store.testing.TestDatabase;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Import;

/** A small application with an auction in each world. */
@AutoConfigurationPackage
@Import({Rooms.Stage.class, Rooms.Auction.class, Rooms.Clock.class, Rooms.Crier.class})
public class Rooms {

    public static ApplicationContextRunner inMemory() {
        return Fixtures.runner().withUserConfiguration(Rooms.class).withPropertyValues("eces.tick.interval=20ms");
    }

    public static ApplicationContextRunner on(TestDatabase database) {
        return inMemory()
                .withConfiguration(AutoConfigurations.of(EcesStoreAutoConfiguration.class))
                .withPropertyValues("eces.store.url=" + database.url());
    }

    @Stored
    public static class Bid extends Component {
        public final String bidder;

        public Bid(String bidder) {
            this.bidder = bidder;
        }
    }

    @Stored
    public static class Sign extends Component {
        public String text = "open";
    }

    /** The singleton through which tests watch the worlds, and put code into them. */
    public static class Stage {
        public final Queue<String> log = new ConcurrentLinkedQueue<>();

        /** By "start", "stop", "tick", "hear" or a call's cue, a space, and the world's name. */
        public final Map<String, Runnable> cues = new ConcurrentHashMap<>();

        private final Map<String, AtomicInteger> ticks = new ConcurrentHashMap<>();

        public int ticks(String world) {
            return ticks.getOrDefault(world, new AtomicInteger()).get();
        }

        void cue(String cue, WorldName world) {
            cues.getOrDefault(cue + " " + world.value(), () -> {}).run();
        }
    }

    @PerWorld
    public static class Auction {
        private final Controller controller;
        private final Mapper<Bid> bids;
        private final WorldName world;
        private final Stage stage;

        public Auction(Controller controller, Mapper<Bid> bids, WorldName world, Stage stage) {
            this.controller = controller;
            this.bids = bids;
            this.world = world;
            this.stage = stage;
        }

        @PostConstruct
        void start() {
            stage.cue("start", world);
            stage.log.add("start " + world.value());
        }

        @PreDestroy
        void stop() {
            stage.cue("stop", world);
            stage.log.add("stop " + world.value());
        }

        public void bid(String bidder) {
            bids.attachComponent(controller.createEntity(), new Bid(bidder));
        }

        public List<String> bidders() {
            List<String> bidders = new ArrayList<>();
            controller.find(Family.all(Bid.class).get()).forEach(entity -> bidders.add(bids.get(entity).bidder));
            return bidders;
        }

        public void act(String cue) {
            stage.cue(cue, world);
        }
    }

    @PerWorld
    public static class Clock extends EntitySystem {
        private final WorldName world;
        private final Stage stage;

        public Clock(WorldName world, Stage stage) {
            this.world = world;
            this.stage = stage;
        }

        @Override
        public void update(float deltaTime) {
            stage.ticks
                    .computeIfAbsent(world.value(), name -> new AtomicInteger())
                    .incrementAndGet();
            stage.cue("tick", world);
        }
    }

    @PerWorld
    public static class Crier extends RootSystem {
        private final WorldName world;
        private final Stage stage;

        public Crier(WorldName world, Stage stage) {
            this.world = world;
            this.stage = stage;
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        public void onBid(Bid bid) {
            stage.cue("hear", world);
            stage.log.add(world.value() + " heard " + bid.bidder);
        }
    }
}
