package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.exceptions.KeyTakenException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.hint.ExecutableHint;
import org.springframework.aot.hint.FieldHint;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeHint;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.javapoet.ClassName;
import org.springframework.web.server.ResponseStatusException;

class CallsAotProcessorTest {
    private static final InMemoryGeneratedFiles FILES = new InMemoryGeneratedFiles();
    private static final String PROXY = ProcessedAuction.class.getName() + "$$EcesCalls";
    private static RuntimeHints hints;

    public record Money(long cents) {}

    public record Receipt(List<Money> paid) {}

    public record Lot(String name) {}

    public interface Lots extends Supplier<Lot> {}

    public static final class Catalogue implements Lots {
        @Override
        public Lot get() {
            return new Lot("");
        }
    }

    @BeforeAll
    static void process() throws ReflectiveOperationException {
        try (GenericApplicationContext context = new GenericApplicationContext()) {
            for (Class<?> type : List.of(ProcessedAuction.class, Catalogue.class)) {
                RootBeanDefinition definition = new RootBeanDefinition(type);
                definition.setScope("eces-world");
                context.registerBeanDefinition(type.getSimpleName(), definition);
            }
            DefaultGenerationContext generation = generationContext();
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
            hints = generation.getRuntimeHints();
        }
    }

    @Test
    void everyCallableTypeGetsItsProxy() {
        assertThat(FILES.getGeneratedFiles(GeneratedFiles.Kind.CLASS)).containsOnlyKeys(fileOf(PROXY));
        assertThat(RuntimeHintsPredicates.proxies().forInterfaces(Lots.class)).accepts(hints);
        assertThat(RuntimeHintsPredicates.proxies().forInterfaces(Supplier.class))
                .rejects(hints);
    }

    @Test
    void methodsValuesAndExceptionsHaveHints() {
        assertThat(hintOf(ProcessedAuction.class).methods())
                .extracting(ExecutableHint::getName)
                .contains("bid");
        assertThat(hintOf(Supplier.class).methods())
                .extracting(ExecutableHint::getName)
                .contains("get");
        assertThat(hintOf(Money.class).fields()).extracting(FieldHint::getName).contains("cents");
        assertThat(hintOf(Lot.class).fields()).extracting(FieldHint::getName).contains("name");
        for (Class<?> type : List.of(IOException.class, KeyTakenException.class, ResponseStatusException.class)) {
            assertThat(hintOf(type).constructors()).isNotEmpty();
        }
    }

    @Test
    void generatedClassIsTheOneThatAProcessedApplicationUses() throws Exception {
        Processed loader = new Processed();
        Class<?> type;
        try (InputStream bean =
                getClass().getClassLoader().getResourceAsStream(fileOf(ProcessedAuction.class.getName()))) {
            type = loader.define(ProcessedAuction.class.getName(), bean.readAllBytes());
        }
        byte[] generated = FILES.getGeneratedFile(GeneratedFiles.Kind.CLASS, fileOf(PROXY))
                .getInputStream()
                .readAllBytes();
        Class<?> proxyClass = loader.define(PROXY, generated);

        Object proxy = new OneWorld(type.getConstructor().newInstance()).in(type);

        assertThat(proxy.getClass()).isSameAs(proxyClass);
        assertThat(type.getMethod("bid", String.class).invoke(proxy, "Ann")).isEqualTo(new Receipt(List.of()));
    }

    @Test
    void applicationWithoutPerWorldBeansGetsNothing() {
        assertThat(new CallsAotProcessor().processAheadOfTime(new DefaultListableBeanFactory()))
                .isNull();
    }

    // Boot 3 and Boot 4 have different names for the class of the first parameter.
    private static DefaultGenerationContext generationContext() throws ReflectiveOperationException {
        Constructor<?> constructor = Stream.of(DefaultGenerationContext.class.getConstructors())
                .filter(candidate -> candidate.getParameterCount() == 2)
                .findAny()
                .orElseThrow();
        Object names = constructor
                .getParameterTypes()[0]
                .getConstructor(ClassName.class)
                .newInstance(ClassName.get("example", "App"));
        return (DefaultGenerationContext) constructor.newInstance(names, FILES);
    }

    private static TypeHint hintOf(Class<?> type) {
        return hints.reflection().getTypeHint(type);
    }

    private static String fileOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    /** Has its own copy of the bean's class, for which nothing has been generated in this JVM. */
    private static final class Processed extends ClassLoader {
        Processed() {
            super(CallsAotProcessorTest.class.getClassLoader());
        }

        Class<?> define(String name, byte[] bytes) {
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}
