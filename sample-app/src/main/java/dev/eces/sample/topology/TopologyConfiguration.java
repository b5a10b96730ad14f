package dev.eces.sample.topology;

import java.nio.file.Path;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

@Configuration(proxyBeanMethods = false)
class TopologyConfiguration {

    @Bean
    Topology topology(Environment environment) {
        return GraphMlReader.read(file(environment));
    }

    static Resource file(Environment environment) {
        String path = environment.getProperty("sample.topology", "").strip();
        return path.isEmpty()
                ? new ClassPathResource("europe.graphml")
                : new FileSystemResource(Path.of(path).toAbsolutePath());
    }
}
