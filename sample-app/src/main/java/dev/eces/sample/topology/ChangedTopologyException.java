package dev.eces.sample.topology;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.env.Environment;

/** The stored world is of another network than the file's. The message names one difference. */
class ChangedTopologyException extends RuntimeException {

    ChangedTopologyException(String difference) {
        super(difference);
    }

    /** Replaces the stack trace of a failed start-up with the difference and the ways out. */
    static class Analyzer extends AbstractFailureAnalyzer<ChangedTopologyException> {
        private final Environment environment;

        Analyzer(Environment environment) {
            this.environment = environment;
        }

        @Override
        protected FailureAnalysis analyze(Throwable rootFailure, ChangedTopologyException cause) {
            return new FailureAnalysis(
                    "The network in " + TopologyConfiguration.file(environment).getDescription()
                            + " has changed since the world '" + NetworkName.in(environment)
                            + "' was stored: " + cause.getMessage(),
                    "To go on with the stored flows, put the earlier file back. To start without them, give the file"
                            + " another name, or set " + NetworkName.PROPERTY + " to a new one. Deleting the database"
                            + " (by default eces.db*) forgets the flows of all networks.",
                    cause);
        }
    }
}
