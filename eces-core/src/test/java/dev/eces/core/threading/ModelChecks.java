package dev.eces.core.threading;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.eces.core.Worlds;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.storage.ClassTable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Runs Lincheck on a model: a class whose operations must be linearizable, must not hang, and must leave it in a state
 * that its {@code validate} method accepts.
 */
public final class ModelChecks {

    private ModelChecks() {}

    /** Explores interleavings of chosen races. Each is written as {@code "a b | c"}: operations, and a bar between threads. */
    public static void races(Class<?> model, int interleavings, String... races) {
        ModelCheckingOptions options = options(interleavings).iterations(0);
        for (String race : races) {
            List<List<Actor>> threads = Arrays.stream(race.split(" \\| "))
                    .map(thread -> Arrays.stream(thread.split(" "))
                            .map(operation -> actor(model, operation))
                            .toList())
                    .toList();
            options.addCustomScenario(
                    new ExecutionScenario(List.of(), threads, List.of(actor(model, "read")), actor(model, "validate")));
        }
        options.check(model);
    }

    /** Explores races of three threads that Lincheck draws, from a fixed seed, among all the model's operations. */
    public static void randomRaces(Class<?> model, int races, int interleavings) {
        options(interleavings)
                .iterations(races)
                .threads(3)
                .actorsPerThread(2)
                .actorsBefore(1)
                .actorsAfter(1)
                .check(model);
    }

    private static ModelCheckingOptions options(int interleavings) {
        return new ModelCheckingOptions()
                .invocationsPerIteration(interleavings)
                .minimizeFailedScenario(false)
                // A scan looks at the 64 places of a node, which the default bound takes for a hang.
                .loopBound(70)
                // A counted pause that touches no memory.
                .addGuarantee(forClasses(Wait.class.getName()).methods("spin").ignore())
                // Lincheck's clock stands still, so a timed park must last until an unpark. Left to return at once, it
                // would make a waiter spin with its mutex held. This way a lost wake-up shows as a hang, too.
                .addGuarantee(forClasses(LockSupport.class.getName())
                        .methods("parkNanos")
                        .mute$lincheck())
                // Its naps mostly end without an unpark, and nothing but speed depends on it.
                .addGuarantee(forClasses("dev.eces.core.internal.locking.Turn")
                        .methods("await")
                        .ignore())
                // These run when all threads have ended, and Lincheck cannot look into AssertJ.
                .addGuarantee(forClasses(Worlds.class.getName(), BadgeCount.class.getName())
                        .methods("assertSound", "assertMatchesTheWorld")
                        .ignore())
                // Thread-local or cached for the JVM, and dependent on the collector, so no run could be replayed.
                .addGuarantee(forClasses("dev.eces.core.internal.session.Sessions")
                        .allMethods()
                        .ignore())
                // Lincheck replaces identity hash codes while it schedules, so it would miss keys that were put before.
                .addGuarantee(
                        forClasses(ClassTable.class.getName()).allMethods().ignore())
                .addGuarantee(forClasses("dev.eces.core.internal.model.ComponentType")
                        .methods("of")
                        .ignore());
    }

    private static Actor actor(Class<?> model, String operation) {
        try {
            return new Actor(model.getMethod(operation), List.of());
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(model.getSimpleName() + " has no operation " + operation, e);
        }
    }
}
