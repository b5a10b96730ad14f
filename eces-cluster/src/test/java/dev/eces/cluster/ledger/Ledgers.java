package dev.eces.cluster.ledger;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.WorldName;
import dev.eces.store.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** A small application with a ledger in each world. */
@EnableAutoConfiguration
@Import({Ledgers.Stage.class, Ledgers.Ledger.class, Ledgers.Clock.class})
public class Ledgers {

    @Stored
    public static class Entry extends Component {
        public final String id;

        public Entry(String id) {
            this.id = id;
        }
    }

    /** The singleton through which tests watch a node's worlds, and put code into them. */
    public static class Stage {
        public final Map<String, Runnable> cues = new ConcurrentHashMap<>();

        /** By world, for those that are open here. */
        public final Map<String, AtomicInteger> ticks = new ConcurrentHashMap<>();

        public final String node;

        public Stage(Environment environment) {
            this.node = environment.getProperty("node", "");
        }

        public int size() {
            return ticks.size();
        }
    }

    @PerWorld
    public static class Ledger {
        private final Controller controller;
        private final Mapper<Entry> entries;
        private final Stage stage;

        public Ledger(Controller controller, Mapper<Entry> entries, Stage stage) {
            this.controller = controller;
            this.entries = entries;
            this.stage = stage;
        }

        /** Returns the node that has acknowledged it. */
        public String add(String id) {
            entries.attachComponent(controller.createEntity(), new Entry(id));
            return stage.node;
        }

        public List<String> ids() {
            List<String> ids = new ArrayList<>();
            controller.find(Family.all(Entry.class).get()).forEach(entity -> ids.add(entries.get(entity).id));
            return ids;
        }

        public String node() {
            return stage.node;
        }

        String hidden() {
            return stage.node;
        }

        public String repeat(String text, int times) {
            return text.repeat(times);
        }

        public void act(String cue) {
            stage.cues.get(cue).run();
        }
    }

    @PerWorld
    public static class Clock extends EntitySystem implements DisposableBean {
        private final String world;
        private final Stage stage;

        public Clock(WorldName world, Stage stage) {
            this.world = world.value();
            this.stage = stage;
        }

        @Override
        public void update(float deltaTime) {
            stage.ticks.computeIfAbsent(world, name -> new AtomicInteger()).incrementAndGet();
        }

        @Override
        public void destroy() {
            stage.ticks.remove(world);
        }
    }
}
