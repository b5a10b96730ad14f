package dev.eces.spring.endpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;
import org.springframework.util.MimeTypeUtils;

/** The read-only {@code eces} endpoint. Applications name the class only in Spring Security's {@code EndpointRequest}. */
@WebEndpoint(id = "eces", defaultAccess = Access.READ_ONLY)
public final class EcesEndpoint {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    private final WorldDirectory worlds;
    private final EndpointProperties properties;
    private final Disclosure sanitized;

    EcesEndpoint(WorldDirectory worlds, EndpointProperties properties, List<SanitizingFunction> functions) {
        this.worlds = worlds;
        this.properties = properties;
        this.sanitized = new Disclosure(true, functions);
    }

    @ReadOperation
    WebEndpointResponse<Object> summary(SecurityContext security, @Nullable String world) {
        Disclosure disclosure = disclosureTo(security);
        try {
            Object summary = worlds.look(world, disclosure, found -> found.summary(disclosure));
            return new WebEndpointResponse<>(summary);
        } catch (Refusal refusal) {
            return refused(refusal);
        }
    }

    // An endpoint has no fixed sub-paths, so one operation serves all pages and each reply states its own type.
    // Parameters come as text so that an error can name them, and Boot 3 knows only Spring's @Nullable as optional.
    @ReadOperation(
            produces = {
                "application/json",
                "application/vnd.spring-boot.actuator.v3+json",
                "text/html",
                "text/css",
                "text/javascript",
                "image/svg+xml"
            })
    WebEndpointResponse<Object> section(
            SecurityContext security,
            @Selector String section,
            @Nullable String with,
            @Nullable String after,
            @Nullable String limit,
            @Nullable String key,
            @Nullable String link,
            @Nullable String value,
            @Nullable String containing,
            @Nullable String world) {
        Optional<ExplorerPage> part = ExplorerPage.at(section);
        if (part.isPresent()) {
            return part.get().response();
        }
        Disclosure disclosure = disclosureTo(security);
        if (section.equals("worlds")) {
            return json(() -> worlds.page(
                    Objects.requireNonNullElse(containing, ""),
                    Objects.requireNonNullElse(after, ""),
                    pageSize(limit),
                    disclosure));
        }
        return entities(section, world, disclosure, browser -> {
            long start = after == null ? -1 : number("after", after, -1, Long.MAX_VALUE);
            int size = pageSize(limit);
            if (key == null && link == null && value == null) {
                return browser.page(names(with), start, size);
            }
            if (!disclosure.showsValues()) {
                throw new Refusal(
                        403,
                        "A search by key or link would give values away, and they are hidden. The property "
                                + "management.endpoint.eces.show-values decides who sees them.");
            }
            return browser.search(search(key, link, value), names(with), start, size);
        });
    }

    @ReadOperation
    WebEndpointResponse<Object> entity(
            SecurityContext security, @Selector String section, @Selector String id, @Nullable String world) {
        return entities(
                section,
                world,
                disclosureTo(security),
                browser -> browser.detail(number("id", id, Long.MIN_VALUE, Long.MAX_VALUE)));
    }

    private Disclosure disclosureTo(SecurityContext security) {
        return properties.showValues().isShown(security, properties.roles()) ? sanitized : Disclosure.NONE;
    }

    private static Function<IndexSearch, EntitySource> search(
            @Nullable String key, @Nullable String link, @Nullable String value) {
        if (value != null && key != null && link == null) {
            return search -> search.byKey(key, value);
        }
        if (value != null && link != null && key == null) {
            return search -> search.byLink(link, number("value", value, Long.MIN_VALUE, Long.MAX_VALUE));
        }
        throw new Refusal(
                400,
                "A search takes 'value' and either 'key' or 'link', as in key=Vehicle.plate&value=AB-123 or "
                        + "link=Cargo.vehicle&value=7.");
    }

    private WebEndpointResponse<Object> entities(
            String section, @Nullable String world, Disclosure disclosure, Function<EntityBrowser, Object> reply) {
        return json(() -> {
            if (!section.equals("entities")) {
                throw new Refusal(404, "There is no such page. Use entities, entities/{id}, worlds or explorer.");
            }
            return worlds.look(world, disclosure, found -> reply.apply(found.browser(disclosure)));
        });
    }

    private static WebEndpointResponse<Object> json(Supplier<Object> reply) {
        try {
            return new WebEndpointResponse<>(reply.get(), MimeTypeUtils.APPLICATION_JSON);
        } catch (Refusal refusal) {
            return refused(refusal);
        }
    }

    private static WebEndpointResponse<Object> refused(Refusal refusal) {
        Replies.Problem problem = refusal.problem();
        return new WebEndpointResponse<>(problem, problem.status(), MimeTypeUtils.APPLICATION_JSON);
    }

    private static int pageSize(@Nullable String limit) {
        return limit == null ? DEFAULT_LIMIT : (int) number("limit", limit, 1, MAX_LIMIT);
    }

    private static List<String> names(@Nullable String list) {
        return list == null
                ? List.of()
                : Arrays.stream(list.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList();
    }

    private static long number(String parameter, String text, long least, long most) {
        long value;
        try {
            value = Long.parseLong(text);
        } catch (NumberFormatException malformed) {
            throw badNumber(parameter, text, "a whole number");
        }
        if (value < least || value > most) {
            throw badNumber(parameter, text, value < least ? "at least " + least : "at most " + most);
        }
        return value;
    }

    private static Refusal badNumber(String parameter, String text, String expected) {
        return new Refusal(
                400, "The parameter '" + parameter + "' must be " + expected + ", not " + Refusal.quote(text) + ".");
    }
}
