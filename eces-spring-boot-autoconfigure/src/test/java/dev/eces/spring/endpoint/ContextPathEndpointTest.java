package dev.eces.spring.endpoint;

class ContextPathEndpointTest extends SecuredEndpointTest {
    @Override
    String endpoint() {
        return "http://127.0.0.1:" + port + "/shop/actuator/eces";
    }
}
