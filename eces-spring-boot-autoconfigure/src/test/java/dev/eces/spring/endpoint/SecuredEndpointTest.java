package dev.eces.spring.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalManagementPort;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ClassUtils;

/** The whole contract behind Spring Security, which lets in only what {@code EndpointRequest} matches. */
@SpringBootTest(
        classes = {EndpointContract.Application.class, SecuredEndpointTest.Guard.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "test.security=true",
            "server.address=127.0.0.1",
            "server.servlet.context-path=/shop",
            "eces.tick.enabled=false",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=when-authorized",
            "management.endpoint.eces.roles=OPERATOR"
        })
abstract class SecuredEndpointTest extends EndpointContract {
    private static final String POLICY = "default-src 'self'";

    @LocalManagementPort
    int port;

    static class Guard {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            RequestMatcher endpoint = endpointRequest();
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(endpoint)
                            .authenticated()
                            .requestMatchers("/error")
                            .permitAll()
                            .anyRequest()
                            .denyAll())
                    .csrf(csrf -> csrf.ignoringRequestMatchers(endpoint))
                    .httpBasic(Customizer.withDefaults())
                    .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY)))
                    .build();
        }

        // Without the upgrade to bcrypt at the first login, which would slow every later request.
        @Bean
        UserDetailsService users() {
            return name ->
                    User.withUsername(name).password("{noop}pw").roles(name).build();
        }

        // The class has moved in Boot 4.
        private static RequestMatcher endpointRequest() throws ReflectiveOperationException {
            String boot3 = "org.springframework.boot.actuate.autoconfigure.security.servlet.EndpointRequest";
            String boot4 = "org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest";
            return (RequestMatcher) Class.forName(ClassUtils.isPresent(boot3, null) ? boot3 : boot4)
                    .getMethod("to", String[].class)
                    .invoke(null, (Object) new String[] {"eces"});
        }
    }

    @Override
    HttpRequest.Builder request(String path) {
        return as("GUEST", path);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/entities/1", "/explorer", "/explorer.js", "/explorer.css", "/explorer.svg"})
    void everyPathNeedsALoginAndCarriesThePolicy(String path) throws Exception {
        assertThat(send(HttpRequest.newBuilder(URI.create(endpoint() + path))).statusCode())
                .isEqualTo(401);
        var reply = send(request(path));
        assertThat(reply.statusCode()).isEqualTo(200);
        assertThat(reply.headers().firstValue("Content-Security-Policy")).hasValue(POLICY);
    }

    @Test
    void onlyTheRoleSeesValuesAndMessages() throws Exception {
        assertThat(send(as("GUEST", "")).body())
                .contains("IllegalStateException")
                .doesNotContain("unlucky");
        assertThat(JsonPath.<String>read(send(as("OPERATOR", "")).body(), "failures[0].message"))
                .isEqualTo("unlucky");
        assertThat(send(as("GUEST", "/entities/5")).body()).doesNotContain("alert");
        assertThat(send(as("OPERATOR", "/entities/5")).body()).contains("alert");
    }

    private HttpRequest.Builder as(String user, String path) {
        return super.request(path)
                .header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(user, "pw", StandardCharsets.UTF_8));
    }
}
