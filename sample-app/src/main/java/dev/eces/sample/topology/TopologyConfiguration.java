package dev.eces.sample.topology;

import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;

@Configuration(proxyBeanMethods = false)
class TopologyConfiguration {

    @Bean
    Topology topology(@Value("${sample.topology:}") String file) {
        return GraphMlReader.read(
                file.isBlank()
                        ? new ClassPathResource("europe.graphml")
                        : new FileSystemResource(Path.of(file.strip()).toAbsolutePath()));
    }
}
