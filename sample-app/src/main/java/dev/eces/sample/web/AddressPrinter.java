package dev.eces.sample.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.eces.sample.topology.NetworkName;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.web.util.UriUtils;

/** Tells the user where to look once the server is up. */
@Component
class AddressPrinter {

    @EventListener
    void print(ApplicationReadyEvent ready) {
        Environment environment = ready.getApplicationContext().getEnvironment();
        if (environment.containsProperty("local.server.port")) {
            System.out.println(environment.resolvePlaceholders(
                    """

                    Map       http://${server.address}:${local.server.port}/
                    Metrics   http://${server.address}:${local.management.port}/actuator/metrics
                    Explorer  http://${server.address}:${local.management.port}/actuator/eces/explorer?world=%s
                    """.formatted(UriUtils.encode(NetworkName.in(environment), UTF_8))));
        }
    }
}
