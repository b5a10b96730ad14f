package example;

import dev.eces.spring.worlds.Worlds;
import java.time.Instant;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Hallway {
    private final Worlds worlds;

    Hallway(Worlds worlds) {
        this.worlds = worlds;
    }

    @PostMapping("/rooms/{room}")
    Room.Answer knock(@PathVariable String room) {
        worlds.create(room);
        return worlds.in(room, Room.class).knock(Instant.parse("2001-02-03T04:05:06Z"));
    }

    @EventListener(ApplicationReadyEvent.class)
    void announce() {
        System.out.println("This node is ready.");
    }
}
