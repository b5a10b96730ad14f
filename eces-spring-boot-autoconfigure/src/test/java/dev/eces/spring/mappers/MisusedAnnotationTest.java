package dev.eces.spring.mappers;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Mapper;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.exceptions.ControllerException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class MisusedAnnotationTest {
    static class Vehicle extends Component {
        @Key
        String plate;
    }

    static class Cargo extends Component {
        @Linked
        final long vehicle = 7;
    }

    static class Tagged extends Component {
        @Indexed
        final String[] tags = {};
    }

    static class Garage {
        Garage(Mapper<Vehicle> vehicles) {}
    }

    static class Depot {
        @Autowired
        Mapper<Cargo> cargo;
    }

    static class Catalogue {
        Catalogue(Mapper<Tagged> tagged) {}
    }

    @Test
    void keyThatIsNotFinalStopsStartUp() {
        assertStops(Garage.class, "Vehicle.plate", "Make it final, and change it with replaceComponent");
    }

    @Test
    void linkThatIsNoEntityStopsStartUp() {
        assertStops(Depot.class, "Cargo.vehicle", "Change the type, or use @Indexed");
    }

    @Test
    void indexedArrayStopsStartUp() {
        assertStops(Catalogue.class, "Tagged.tags", "Use a List from List.copyOf");
    }

    private static void assertStops(Class<?> bean, String field, String wayOut) {
        runner().withBean("client", bean).run(context -> assertThat(context)
                .getFailure()
                .hasMessageContaining("'client'")
                .rootCause()
                .isInstanceOf(ControllerException.class)
                .hasMessageContainingAll(field, wayOut));
    }
}
