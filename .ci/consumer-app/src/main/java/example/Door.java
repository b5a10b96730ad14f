package example;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import org.springframework.stereotype.Service;

@Service
class Door {
    Door(Controller controller, Mapper<Visitor> visitors) {
        visitors.attachComponent(controller.createEntity(), new Visitor("world"));
    }
}
