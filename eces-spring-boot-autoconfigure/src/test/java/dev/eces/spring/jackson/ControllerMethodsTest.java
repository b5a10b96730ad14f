package dev.eces.spring.jackson;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.spring.autoconfigure.EcesJacksonAutoConfiguration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.json.JsonAssert;
import org.springframework.test.json.JsonCompareMode;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

class ControllerMethodsTest {
    private static final boolean BOOT_3 = SpringBootVersion.getVersion().startsWith("3.");

    public static final class Cargo extends Component {
        public final String goods;
        public final Entity truck;

        public Cargo(String goods, Entity truck) {
            this.goods = goods;
            this.truck = truck;
        }
    }

    @RestController
    @EnableAutoConfiguration
    static class Api {
        private final Controller world;

        Api(Controller world) {
            this.world = world;
        }

        @PostMapping("/cargo")
        Map<Entity, List<Cargo>> load(@RequestBody Cargo cargo) {
            spawn(world, cargo);
            return Map.of(cargo.truck, List.of(cargo));
        }
    }

    // Boot 3 serves JSON with Jackson 2 only; Boot 4 with 3, or with 2 on request.
    static List<String> mappers() {
        return BOOT_3 ? List.of("jackson") : List.of("jackson", "jackson2");
    }

    @ParameterizedTest
    @MethodSource("mappers")
    void controllerMethodAcceptsAndReturnsAComponent(String mapper) {
        new WebApplicationContextRunner()
                .withUserConfiguration(Api.class)
                .withPropertyValues(
                        "eces.store.enabled=false",
                        "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration",
                        "spring.flyway.enabled=false",
                        "spring.liquibase.enabled=false",
                        "spring.http.converters.preferred-json-mapper=" + mapper,
                        "spring." + mapper + ".deserialization.fail-on-unknown-properties=true")
                .run(context -> {
                    assertThat(context.getBean(RequestMappingHandlerAdapter.class)
                                    .getMessageConverters())
                            .filteredOn(converter -> converter.canRead(Cargo.class, MediaType.APPLICATION_JSON))
                            .first()
                            .extracting(converter -> converter.getClass().getSimpleName())
                            .isEqualTo(
                                    BOOT_3 || mapper.equals("jackson2")
                                            ? "MappingJackson2HttpMessageConverter"
                                            : "JacksonJsonHttpMessageConverter");
                    context.getBean(Controller.class).createEntity();
                    MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();

                    JsonAssert.comparator(JsonCompareMode.STRICT)
                            .assertIsMatch(
                                    "{'0':[{'id':1,'goods':'tea','truck':0}]}",
                                    send(mvc, "{'id':77,'goods':'tea','truck':0}")
                                            .getContentAsString());
                    assertThat(send(mvc, "{'goods':'tea','truck':9}").getStatus())
                            .isEqualTo(400);
                });
    }

    @ParameterizedTest
    @CsvSource({"com.fasterxml.jackson.databind, Jackson3Module", "tools.jackson.databind, Jackson2Module"})
    void eachJacksonGetsItsModuleWithoutTheOther(String absent, String module) {
        runner().withConfiguration(AutoConfigurations.of(EcesJacksonAutoConfiguration.class))
                .withClassLoader(new FilteredClassLoader(absent))
                .run(context -> assertThat(context.getBeanDefinitionNames())
                        .filteredOn(name -> name.startsWith("dev.eces.spring.jackson."))
                        .containsExactly("dev.eces.spring.jackson." + module));
    }

    @Test
    void applicationStartsWithoutEitherJackson() {
        runner().withConfiguration(AutoConfigurations.of(EcesJacksonAutoConfiguration.class))
                .withClassLoader(new FilteredClassLoader("com.fasterxml.jackson", "tools.jackson"))
                .run(context -> {
                    assertThat(context).hasSingleBean(Controller.class);
                    assertThat(context.getBeanDefinitionNames())
                            .noneMatch(name -> name.startsWith("dev.eces.spring.jackson."));
                });
    }

    private static MockHttpServletResponse send(MockMvc mvc, String json) throws Exception {
        return mvc.perform(
                        post("/cargo").contentType(MediaType.APPLICATION_JSON).content(json.replace('\'', '"')))
                .andReturn()
                .getResponse();
    }
}
