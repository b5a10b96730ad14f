package dev.eces.spring.worlds.hall;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.WorldName;
import dev.eces.spring.worlds.Worlds;
import io.micrometer.core.annotation.Timed;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PostConstruct;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.stereotype.Service;

/** An application with per-world beans that is found by component scan. */
@SpringBootApplication
public class Hall {
    public static void main(String[] args) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Hall.class, args)) {
            Worlds worlds = context.getBean(Worlds.class);
            worlds.create("a");
            worlds.create("b");
            worlds.in("a", Door.class).enter();
            System.out.printf(
                    "generated=%s %s %s advised=%d%n",
                    AotDetector.useGeneratedArtifacts(),
                    worlds.in("a", Door.class).enter(),
                    worlds.in("b", Door.class).enter(),
                    context.getBean(MeterRegistry.class).get("entries").timer().count());
        }
    }

    public record Ticket(String world, int number) {}

    @Service
    @PerWorld
    public static class Usher extends RootSystem {
        private int seen;

        @ComponentStateIs(State = ComponentStatus.New)
        void count(Position position) {
            seen++;
        }
    }

    @Service
    @PerWorld
    public static class Door {
        private final Controller controller;
        private final Usher usher;
        private String world;

        @Autowired
        Mapper<Position> positions;

        @Autowired
        WorldName name;

        Door(Controller controller, Usher usher) {
            this.controller = controller;
            this.usher = usher;
        }

        @PostConstruct
        void open() {
            world = name.value();
        }

        @Timed("entries")
        public Ticket enter() {
            positions.attachComponent(controller.createEntity(), new Position(1));
            return new Ticket(world, usher.seen);
        }
    }

    @Service
    public static class Kitchen {}

    @Service
    @PerWorld
    public static class Bar {
        Bar(Kitchen kitchen) {}
    }
}
