package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;

class RefusedTypesTest {
    interface Greets {
        String greet();
    }

    static class Hello implements Greets {
        @Override
        public String greet() {
            return "hello";
        }
    }

    static final class Closed extends Hello {}

    static sealed class Sealed permits Permitted {}

    static final class Permitted extends Sealed {}

    static class HasFinal {
        public final void fixed() {}
    }

    static class Bid extends Component {}

    record Lot(Map<String, List<Entity>> owners) {}

    static class TakesEntities extends Hello {
        final AtomicInteger calls = new AtomicInteger();

        public void sell(int price, Lot lot) {
            calls.incrementAndGet();
        }

        void secret() {
            calls.incrementAndGet();
        }
    }

    static class Inherits extends TakesEntities {}

    interface GivesComponents {
        Bid[] bids();
    }

    interface GivesOptional {
        Optional<String> find();
    }

    interface LeavesOpen {
        <T> List<T> same(List<T> values);
    }

    private static void assertRefused(Class<?> type, String... parts) {
        OneWorld world = new OneWorld(type, "unused");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> world.in(type))
                .withMessageContaining(type.getName())
                .withMessageContainingAll(parts);
    }

    @Test
    void singletonIsToldToBePerWorld() {
        OneWorld world = new OneWorld(new HasFinal());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> world.in(Hello.class))
                .withMessageContainingAll("Hello", "no per-world bean");

        world.application.registerBeanDefinition("hello", new RootBeanDefinition(Hello.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> world.in(Hello.class))
                .withMessageContainingAll("hello", "add @PerWorld");
    }

    @Test
    void severalBeansOfATypeNeedOnePrimary() {
        Map<String, Class<?>> types = Map.of("one", Hello.class, "two", Hello.class);
        for (Set<String> primary : List.of(Set.<String>of(), Set.of("one", "two"))) {
            Calls calls = new Calls(types, primary, new DefaultListableBeanFactory());
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> calls.proxy("room", Greets.class, call -> null))
                    .withMessageContainingAll("one, two", "@Primary");
        }

        Calls calls = new Calls(types, Set.of("two"), new DefaultListableBeanFactory());
        Greets proxy = calls.proxy("room", Greets.class, call -> calls.answer(call, name -> (Greets) () -> name));
        assertThat(proxy.greet()).isEqualTo("two");
    }

    @Test
    void whatNoProxyCanOverrideIsRefused() {
        assertRefused(Closed.class, "it is final", "interface");
        assertRefused(Sealed.class, "it is sealed", "interface");
        assertRefused(HasFinal.class, "fixed is final", "Remove final");
        assertRefused(Object.class, "class of the JDK");
    }

    @Test
    void valueThatCannotCrossIsNamedWithItsMethodParameterAndField() {
        assertRefused(
                TakesEntities.class, "parameter lot of TakesEntities.sell", "field owners", "Entity", "interface");
        assertRefused(Inherits.class, "parameter lot of Inherits.sell");
        assertRefused(GivesComponents.class, "result of GivesComponents.bids", "component", "record");
        assertRefused(GivesOptional.class, "GivesOptional.find", "Optional", "may be null");
        assertRefused(LeavesOpen.class, "parameter values of LeavesOpen.same", "left open");
    }

    @Test
    void interfaceIsAWayOut() {
        assertThat(new OneWorld(new Closed()).in(Greets.class).greet()).isEqualTo("hello");
        assertThat(new OneWorld(new TakesEntities()).in(Greets.class).greet()).isEqualTo("hello");
    }

    @Test
    void worldRunsNothingThatAProxyWouldNotSend() {
        TakesEntities bean = new TakesEntities();
        OneWorld world = new OneWorld(bean);
        String hello = Hello.class.getName();
        String refused = TakesEntities.class.getName();

        assertNotRun(world, "com.example.Gone", "greet()", List.of(), "another version");
        assertNotRun(world, hello, "gone()", List.of(), "another version");
        assertNotRun(world, hello, "greet()", List.of("1"), "takes 0 arguments");
        assertNotRun(world, hello, "toString()", List.of(), "no public method");
        assertNotRun(world, hello, "notify()", List.of(), "no public method");
        assertNotRun(world, "java.lang.Object", "hashCode()", List.of(), "class of the JDK");
        assertNotRun(world, refused, "secret()", List.of(), "cannot cross");
        assertNotRun(world, refused, "sell(int," + Lot.class.getName() + ")", List.of("1", "null"), "cannot cross");
        assertThat(bean.calls).hasValue(0);
    }

    @Test
    void worldRunsNoMethodThatIsStaticOrNotPublic() {
        OneWorld world = new OneWorld(ProxiesTest.Auction.class, "unused");
        String type = ProxiesTest.Auction.class.getName();

        assertNotRun(world, type, "hidden()", List.of(), "no public method");
        assertNotRun(world, type, "notChecked(java.lang.Object)", List.of("null"), "no public method");
    }

    @Test
    void argumentThatTheWorldCannotReadRunsNothing() {
        OneWorld world = new OneWorld(ProxiesTest.Auction.class, "unused");

        for (String json : List.of("null", "\"1\"", "{", "99999999999")) {
            assertNotRun(world, ProxiesTest.Auction.class.getName(), "bid(int)", List.of(json), "argument cents");
        }
    }

    @Test
    void beanThatCannotBeHadRunsNothing() {
        Call call = new Call("room", Hello.class.getName(), "greet()", List.of(), Map.of(), Map.of());

        assertThat(new OneWorld(new Hello()).calls.answer(call, name -> {
                    throw new IllegalStateException("closed");
                }))
                .isEqualTo(new Reply.Unavailable("java.lang.IllegalStateException: closed", false));
    }

    private static void assertNotRun(OneWorld world, String type, String method, List<String> arguments, String why) {
        assertThat(world.route(new Call("room", type, method, arguments, Map.of(), Map.of())))
                .isInstanceOfSatisfying(Reply.Unavailable.class, reply -> {
                    assertThat(reply.mayHaveRun()).isFalse();
                    assertThat(reply.reason()).contains(why);
                });
    }
}
