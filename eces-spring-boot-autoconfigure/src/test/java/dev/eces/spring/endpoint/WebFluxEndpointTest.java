package dev.eces.spring.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalManagementPort;

@SpringBootTest(
        classes = EndpointContract.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "spring.main.web-application-type=reactive",
            // Both servers are on this class path, and Boot 4 would set up the management port of each.
            "spring.autoconfigure.exclude[0]=org.springframework.boot.tomcat.autoconfigure.reactive.TomcatReactiveWebServerAutoConfiguration",
            "spring.autoconfigure.exclude[1]=org.springframework.boot.tomcat.autoconfigure.actuate.web.server.TomcatReactiveManagementContextAutoConfiguration",
            "server.address=127.0.0.1",
            "eces.tick.enabled=false",
            "eces.metrics.enabled=false",
            "management.server.address=127.0.0.1",
            "management.server.port=0",
            "management.endpoints.web.base-path=/manage",
            "management.endpoints.web.path-mapping.eces=world",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=always"
        })
class WebFluxEndpointTest extends EndpointContract {
    @LocalManagementPort
    int port;

    @Override
    String endpoint() {
        return "http://127.0.0.1:" + port + "/manage/world";
    }

    @Test
    void valuesArriveAsTheyAreWithReferencesAsIds() throws Exception {
        assertThat(json("/entities/5").<Map<String, Object>>read("components[0].fields"))
                .containsEntry("text", "<script>alert('é')</script>")
                .containsEntry("about", Map.of("entityId", 1))
                .containsEntry("nothing", null)
                .hasSize(3);
    }
}
