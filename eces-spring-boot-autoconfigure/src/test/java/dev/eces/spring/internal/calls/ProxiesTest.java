package dev.eces.spring.internal.calls;

import static dev.eces.spring.internal.calls.OneWorld.proxy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;

class ProxiesTest {
    record Receipt(String bidder, long cents, String thread) {}

    static class Auction {
        static final AtomicInteger MADE = new AtomicInteger();

        final List<String> bidders = new ArrayList<>();

        private Auction() {
            MADE.incrementAndGet();
        }

        public static Object notChecked(Object anything) {
            return anything;
        }

        public Receipt bid(String bidder, long cents) {
            bidders.add(bidder);
            return new Receipt(bidder, cents, Thread.currentThread().getName());
        }

        public String bid(int cents) {
            return "int " + cents;
        }

        public String bid(Integer cents) {
            return "Integer " + cents;
        }

        public void invite(String... names) {
            bidders.addAll(List.of(names));
        }

        public List<String> swap(List<String> others) {
            others.clear();
            return bidders;
        }

        int hidden() {
            return 1;
        }

        protected void guarded() {}

        @Override
        public String toString() {
            return "auction of " + bidders.size();
        }
    }

    @Test
    void methodOfAPackagePrivateClassRunsOnTheWorldsThread() {
        Auction auction = new Auction();
        OneWorld world = new OneWorld(auction);

        assertThat(world.in(Auction.class).bid("Ann", 5)).isEqualTo(new Receipt("Ann", 5, "room"));

        assertThat(auction.bidders).containsExactly("Ann");
        assertThat(world.sent).singleElement().satisfies(call -> {
            assertThat(call.world()).isEqualTo("room");
            assertThat(call.bean()).isEqualTo(Auction.class.getName());
            assertThat(call.method()).isEqualTo("bid(java.lang.String,long)");
            assertThat(call.arguments()).containsExactly("\"Ann\"", "5");
        });
    }

    @Test
    void overloadsAndVarargsReachTheirOwnMethods() {
        Auction auction = new Auction();
        Auction proxy = proxy(Auction.class, auction);

        proxy.invite();
        proxy.invite("Ann", "Bo");

        assertThat(proxy.bid(1)).isEqualTo("int 1");
        assertThat(proxy.bid((Integer) null)).isEqualTo("Integer null");
        assertThat(auction.bidders).containsExactly("Ann", "Bo");
    }

    @Test
    void argumentsAndResultsAreCopies() {
        Auction auction = new Auction();
        List<String> mine = new ArrayList<>(List.of("Ann"));

        proxy(Auction.class, auction).swap(mine).add("Bo");

        assertThat(mine).containsExactly("Ann");
        assertThat(auction.bidders).isEmpty();
    }

    @Test
    void noConstructorRunsForAProxy() {
        OneWorld world = new OneWorld(new Auction());
        int made = Auction.MADE.get();

        assertThat(world.in(Auction.class).bidders).isNull();
        assertThat(Auction.MADE).hasValue(made);
    }

    @Test
    void objectsMethodsAnswerLocally() {
        OneWorld world = new OneWorld(new Shelf());
        for (Class<?> type : List.of(Shelf.class, Names.class)) {
            Object proxy = world.in(type);

            assertThat(proxy)
                    .hasToString(type.getName() + " in the world \"room\"")
                    .isEqualTo(world.in(type))
                    .hasSameHashCodeAs(world.in(type))
                    .isNotEqualTo(world.calls.proxy("hall", type, world::route))
                    .isNotEqualTo(new Shelf());
        }
        assertThat(proxy(Auction.class, new Auction()).toString()).contains("in the world");
        assertThat(world.sent).isEmpty();
    }

    @Test
    void nonPublicMethodIsRefusedOnTheProxy() {
        Auction proxy = proxy(Auction.class, new Auction());

        assertThatThrownBy(proxy::hidden).hasMessageContainingAll("Auction.hidden", "Make it public");
        assertThatThrownBy(proxy::guarded).hasMessageContainingAll("Auction.guarded", "Make it public");
    }

    interface Keeps<T> {
        T keep(T value);

        default List<T> twice(T value) {
            return List.of(keep(value), keep(value));
        }
    }

    interface Names extends Keeps<String> {}

    abstract static class Base<N> {
        public List<N> inherited(List<N> values) {
            return values;
        }

        public abstract N first(N[] values);
    }

    public static class Shelf extends Base<Long> implements Names, Callable<Void> {
        @Override
        public String keep(String value) {
            return value + " in " + Thread.currentThread().getName();
        }

        @Override
        public Long first(Long[] values) {
            return values[0];
        }

        @Override
        public Void call() {
            return null;
        }
    }

    @Test
    void genericInheritedAndDefaultMethodsResolveAgainstTheType() {
        OneWorld world = new OneWorld(new Shelf());
        Shelf shelf = world.in(Shelf.class);
        Keeps<String> bridged = shelf;
        Base<Long> base = shelf;

        assertThat(shelf.keep("a")).isEqualTo("a in room");
        assertThat(bridged.keep("a")).isEqualTo("a in room");
        assertThat(base.first(new Long[] {1L})).isEqualTo(1L);
        assertThat(shelf.inherited(List.of(1L))).containsExactly(1L);
        assertThat(shelf.twice("a")).containsExactly("a in room", "a in room");
        assertThat(world.in(Names.class).twice("a")).containsExactly("a in room", "a in room");
        assertThat(shelf.call()).isNull();
        assertThat(world.sent).hasSize(7);
    }

    public interface Receipts {
        Receipt last();
    }

    @Test
    void publicInterfaceMayReturnAPackagePrivateRecord() {
        Receipt receipt = new Receipt("Ann", 1, "");

        assertThat(proxy(Receipts.class, () -> receipt).last()).isEqualTo(receipt);
    }

    @Test
    void interfaceOfTheJdkCanBeCalled() {
        AtomicInteger runs = new AtomicInteger();

        proxy(Runnable.class, runs::incrementAndGet).run();

        assertThat(runs).hasValue(1);
    }

    @Test
    void adviceRunsBehindAClassProxy() {
        OneWorld world = new OneWorld(advised(true));

        assertThat(world.in(Shelf.class).keep("a")).isEqualTo("advised a in room");
        assertThat(world.in(Names.class).keep("a")).isEqualTo("advised a in room");
    }

    @Test
    void adviceRunsBehindAnInterfaceProxy() {
        Object bean = advised(false);
        OneWorld world = new OneWorld(Shelf.class, bean);

        assertThat(Proxy.isProxyClass(bean.getClass())).isTrue();
        assertThat(world.in(Shelf.class).keep("a")).isEqualTo("advised a in room");
        assertThat(world.in(Names.class).keep("a")).isEqualTo("advised a in room");
        assertThat(new OneWorld(bean).in(Names.class).keep("a")).isEqualTo("advised a in room");
        assertThatThrownBy(() -> world.in(Shelf.class).inherited(List.of()))
                .hasMessageContainingAll("did not run", "Shelf.inherited", "proxy-target-class");
    }

    private static Object advised(boolean asClass) {
        ProxyFactory factory = new ProxyFactory(new Shelf());
        factory.setProxyTargetClass(asClass);
        factory.addAdvice((MethodInterceptor) invocation -> "advised " + invocation.proceed());
        return factory.getProxy();
    }

    static class Finalizable {
        volatile boolean finalized;

        @Override
        @SuppressWarnings({"Finalize", "deprecation", "removal"})
        public void finalize() {
            finalized = true;
        }
    }

    @Test
    void proxyHasAnEmptyFinalizerInPlaceOfTheBeans() {
        OneWorld world = new OneWorld(new Finalizable());
        Finalizable proxy = world.in(Finalizable.class);

        proxy.finalize();

        assertThat(proxy.finalized).isFalse();
        assertThat(world.sent).isEmpty();
        assertThat(proxy(Auction.class, new Auction()).getClass().getDeclaredMethods())
                .noneMatch(Proxies::isFinalizer);
    }
}
