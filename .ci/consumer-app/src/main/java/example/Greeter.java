package example;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import org.springframework.stereotype.Component;

@Component
class Greeter extends RootSystem {
    private final Mapper<Greeting> greetings;

    Greeter(Mapper<Greeting> greetings) {
        this.greetings = greetings;
    }

    @ComponentStateIs(State = ComponentStatus.New)
    void greet(Visitor visitor) {
        greetings.attachComponent(visitor, new Greeting("Hello, " + visitor.name));
    }
}
