package example;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.store.Stored;
import java.time.Instant;
import org.springframework.stereotype.Service;

@Service
@PerWorld
class Room {
    @Stored
    static class Knock extends Component {}

    record Answer(int number, Instant time) {}

    private final Controller controller;
    private final Mapper<Knock> knocks;

    Room(Controller controller, Mapper<Knock> knocks) {
        this.controller = controller;
        this.knocks = knocks;
    }

    public Answer knock(Instant time) {
        knocks.attachComponent(controller.createEntity(), new Knock());
        return new Answer(controller.find(Family.all(Knock.class).get()).size(), time);
    }
}
