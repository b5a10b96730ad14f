package dev.eces.sample;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the sample. The starter and the store on the class path are all that the library needs. */
@SpringBootApplication
public class SampleApplication {

    /** Blocks until the application serves requests. */
    public static void main(String[] args) {
        SpringApplication.run(SampleApplication.class, args);
    }
}
