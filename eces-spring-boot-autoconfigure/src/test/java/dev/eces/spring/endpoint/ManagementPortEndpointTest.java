package dev.eces.spring.endpoint;

import org.springframework.test.context.TestPropertySource;

@TestPropertySource(
        properties = {
            "management.server.address=127.0.0.1",
            "management.server.port=0",
            "management.server.base-path=/ops"
        })
class ManagementPortEndpointTest extends SecuredEndpointTest {
    @Override
    String endpoint() {
        return "http://127.0.0.1:" + port + "/ops/actuator/eces";
    }
}
