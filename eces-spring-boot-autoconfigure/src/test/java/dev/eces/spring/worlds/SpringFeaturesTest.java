package dev.eces.spring.worlds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.spring.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Lookup;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What an ordinary bean can do, a per-world bean can. */
class SpringFeaturesTest {

    private static ApplicationContextRunner with(Class<?>... beans) {
        return Fixtures.runner().withUserConfiguration(beans);
    }

    private static Worlds twoWorlds(ApplicationContext context) {
        Worlds worlds = context.getBean(Worlds.class);
        worlds.create("a");
        worlds.create("b");
        return worlds;
    }

    @EnableTransactionManagement
    static class Transactions {
        @Bean
        DataSourceTransactionManager transactionManager() {
            return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
        }
    }

    @PerWorld
    static class Clerk {
        @Transactional
        public boolean advised() {
            return plain();
        }

        public boolean plain() {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }
    }

    @Test
    void callHasItsOwnTransactionAndNotTheCallers() {
        with(Transactions.class, Clerk.class).run(context -> {
            Clerk clerk = twoWorlds(context).in("a", Clerk.class);
            assertThat(clerk.advised()).isTrue();
            new TransactionTemplate(context.getBean(DataSourceTransactionManager.class))
                    .executeWithoutResult(status -> assertThat(clerk.plain()).isFalse());
        });
    }

    @PerWorld
    static class Nightly {
        @Transactional
        @Scheduled(cron = "0 0 3 * * *")
        public void tidy() {}
    }

    @EnableScheduling
    static class Scheduling {}

    @Test
    void scheduledMethodOfAnAdvisedBeanEndsWithItsWorld() {
        with(Transactions.class, Scheduling.class, Nightly.class).run(context -> {
            Worlds worlds = twoWorlds(context);
            ScheduledTaskHolder tasks = context.getBean(ScheduledTaskHolder.class);
            assertThat(tasks.getScheduledTasks()).hasSize(2);
            worlds.delete("a");
            assertThat(tasks.getScheduledTasks()).hasSize(1);
        });
    }

    @PerWorld
    static class Stillborn {
        Stillborn(Nightly nightly) {
            throw new ArithmeticException("no");
        }
    }

    @Test
    void worldThatCannotStartLeavesNothingScheduled() {
        with(Transactions.class, Scheduling.class, Nightly.class, Stillborn.class)
                .run(context -> {
                    assertThatThrownBy(() -> context.getBean(Worlds.class).create("a"))
                            .isInstanceOf(WorldUnavailableException.class);
                    assertThat(context.getBean(ScheduledTaskHolder.class).getScheduledTasks())
                            .isEmpty();
                });
    }

    interface Diary {
        void note(String word);

        List<String> say(String word);
    }

    @PerWorld
    static class TransactionalDiary implements Diary {
        private final List<String> words = new ArrayList<>();

        @Autowired
        ApplicationEventPublisher events;

        @Override
        @EventListener
        public void note(String word) {
            words.add(word);
        }

        @Override
        @Transactional
        public List<String> say(String word) {
            events.publishEvent(word);
            return words;
        }
    }

    @Test
    void beanBehindAnInterfaceProxyHearsEvents() {
        with(Transactions.class, TransactionalDiary.class).run(context -> {
            Worlds worlds = twoWorlds(context);
            assertThat(worlds.in("a", Diary.class).say("one")).containsExactly("one");
            assertThat(worlds.in("b", Diary.class).say("two")).containsExactly("two");
        });
    }

    static class Counter {
        int heard;

        public int heard() {
            return heard;
        }
    }

    static class WordCounter extends Counter {
        private final ApplicationEventPublisher events;

        WordCounter(ApplicationEventPublisher events) {
            this.events = events;
        }

        @EventListener
        void hear(String word) {
            heard++;
        }

        @Override
        public int heard() {
            events.publishEvent("one");
            return heard;
        }
    }

    static class BehindItsSuperclass {
        @Bean
        @PerWorld
        Counter counter(ApplicationEventPublisher events) {
            return new WordCounter(events);
        }
    }

    @Test
    void beanThatIsDeclaredAsItsSuperclassHearsEvents() {
        with(BehindItsSuperclass.class).run(context -> assertThat(
                        twoWorlds(context).in("a", Counter.class).heard())
                .isOne());
    }

    record Box<T>(T content) {}

    record Made(String world) {}

    @PerWorld
    static class Maker implements FactoryBean<Made> {
        @Autowired
        WorldName name;

        @Override
        public Made getObject() {
            return new Made(name.value());
        }

        @Override
        public Class<Made> getObjectType() {
            return Made.class;
        }
    }

    @PerWorld
    static class Background {
        @Autowired
        WorldName name;

        @Async
        public CompletableFuture<String> threadAndWorld() {
            return CompletableFuture.completedFuture(Thread.currentThread().getName() + " " + name.value());
        }
    }

    @Scope("prototype")
    static class Ticket {}

    @EnableAsync
    @Configuration(proxyBeanMethods = false)
    static class Kinds {
        @Bean
        @PerWorld
        Box<String> text(WorldName name) {
            return new Box<>(name.value());
        }

        @Bean
        @PerWorld
        Box<Integer> number() {
            return new Box<>(7);
        }

        @Bean
        @PerWorld
        @Qualifier("loud")
        Supplier<String> upper(WorldName name) {
            return () -> name.value() + "!";
        }

        @Bean
        Supplier<String> shared() {
            return () -> "shared";
        }
    }

    @PerWorld
    abstract static class User {
        @Autowired
        Box<String> first;

        @Autowired
        Box<Integer> second;

        @Autowired
        @Qualifier("loud")
        Supplier<String> chosen;

        @Autowired
        Made made;

        @Autowired
        Background background;

        @Lookup
        abstract Ticket ticket();

        @Lookup
        abstract WorldName world();

        public String seen() {
            return String.join(
                    " ",
                    background.threadAndWorld().join(),
                    first.content(),
                    "" + second.content(),
                    chosen.get(),
                    made.world(),
                    world().value(),
                    "" + ticket().equals(ticket()));
        }
    }

    @Test
    void genericsQualifiersFactoryBeansLookupsAndAsyncMethodsStayInTheirWorld() {
        with(Kinds.class, Maker.class, Background.class, Ticket.class, User.class)
                .run(context -> {
                    Worlds worlds = twoWorlds(context);
                    assertThat(worlds.in("a", User.class).seen())
                            .endsWith(" a a 7 a! a a false")
                            .doesNotStartWith("eces-worlds");
                    assertThat(worlds.in("b", User.class).seen()).endsWith(" b b 7 b! b b false");
                });
    }
}
