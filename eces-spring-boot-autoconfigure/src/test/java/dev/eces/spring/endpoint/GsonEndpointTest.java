package dev.eces.spring.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import dev.eces.core.Component;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(
        classes = EndpointContract.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "eces.tick.enabled=false",
            "spring.http.converters.preferred-json-mapper=gson",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=always"
        })
class GsonEndpointTest extends EndpointContract {
    @LocalServerPort
    int port;

    @Override
    String endpoint() {
        return "http://127.0.0.1:" + port + "/actuator/eces";
    }

    @Test
    void entityWithANullFieldIsServed() throws Exception {
        assertThat(json("/entities/5").<Map<String, Object>>read("components[0].fields"))
                .isEqualTo(Map.of("text", "<script>alert('é')</script>", "about", Map.of("entityId", 1)));
    }

    static class Sparse extends Component {
        Object nothing;
        List<String> gaps = Arrays.asList("a", null);
        Optional<String> absent = Optional.empty();
        AtomicReference<String> unset = new AtomicReference<>();
    }

    @Test
    void nullsAtAnyDepthAreWrittenAsNullWhereGsonIsToldToWriteThem() {
        assertThat(new GsonBuilder()
                        .serializeNulls()
                        .create()
                        .toJson(ValueSnapshot.fieldsOf(new Sparse(), Disclosure.ALL)))
                .isEqualTo("{\"nothing\":null,\"gaps\":[\"a\",null],\"absent\":null,\"unset\":null}");
    }
}
