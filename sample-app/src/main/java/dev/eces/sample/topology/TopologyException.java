package dev.eces.sample.topology;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A file that cannot be used. The message names the file and the cause. */
public class TopologyException extends RuntimeException {

    TopologyException(String file, String cause) {
        super("Cannot load the network from " + file + ": " + cause);
    }

    /** Replaces the stack trace of a failed start-up with the message. */
    static class Analyzer extends AbstractFailureAnalyzer<TopologyException> {

        @Override
        protected FailureAnalysis analyze(Throwable rootFailure, TopologyException cause) {
            return new FailureAnalysis(
                    cause.getMessage(),
                    "Point sample.topology at a valid GraphML file, or leave it out to use the built-in network.",
                    cause);
        }
    }
}
