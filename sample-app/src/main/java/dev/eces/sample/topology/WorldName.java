package dev.eces.sample.topology;

import java.util.Map;
import java.util.Objects;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/** Names the stored world after the network's file, so that one database keeps each network's flows apart. */
class WorldName implements EnvironmentPostProcessor {

    static final String PROPERTY = "eces.store.world";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        String name = of(TopologyConfiguration.file(environment));
        // Last, so that the user's own setting wins.
        environment.getPropertySources().addLast(new MapPropertySource("sample world", Map.of(PROPERTY, name)));
    }

    private static String of(Resource file) {
        if (file instanceof ClassPathResource) {
            return "built-in";
        }
        // A world's name has 1 to 200 characters and no control character. A file's may be longer or odder.
        String name = Objects.toString(file.getFilename(), "").replaceAll("\\p{Cc}", "_");
        return name.isEmpty() ? "unnamed" : StringUtils.truncate(name, 180);
    }
}
