package dev.eces.spring.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.security.Principal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;

@SpringBootTest(
        classes = {EndpointContract.Application.class, MvcEndpointTest.Login.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "eces.tick.enabled=false",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=when-authorized",
            "management.endpoint.eces.roles=operator"
        })
class MvcEndpointTest extends EndpointContract {
    @LocalServerPort
    int port;

    static class Login {
        @Bean
        Filter roleFromHeader() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return getHeader("Role") == null ? null : () -> "user";
                        }

                        @Override
                        public boolean isUserInRole(String role) {
                            return role.equals(getHeader("Role"));
                        }
                    },
                    response);
        }
    }

    @Override
    String endpoint() {
        return "http://127.0.0.1:" + port + "/actuator/eces";
    }

    @Test
    void anonymousClientSeesNoValue() throws Exception {
        assertThat(json("/entities/1").<String>read("components[0].fields.x")).isEqualTo("******");
    }

    @ParameterizedTest
    @CsvSource({"operator, 1", "guest, ******"})
    void valuesFollowTheRoles(String role, String value) throws Exception {
        String body = send(request("/entities/1").header("Role", role)).body();
        assertThat(JsonPath.<Object>read(body, "components[0].fields.x")).hasToString(value);
    }
}
