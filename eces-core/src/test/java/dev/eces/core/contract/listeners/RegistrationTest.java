package dev.eces.core.contract.listeners;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.spi.DuplicateSystemException;
import dev.eces.core.spi.InvalidListenerException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RegistrationTest extends WorldFixture {

    class Base extends RootSystem {
        Base() {
            super(world);
        }

        @ComponentStateIs(State = New)
        private void hidden(A a) {
            log.add("private in base");
        }

        @ComponentStateIs(State = New)
        protected void overridden(B b) {
            log.add("base");
        }
    }

    abstract class Generic<T extends Component> extends RootSystem {
        Generic() {
            super(world);
        }

        @ComponentStateIs(State = New)
        void on(T component) {
            log.add("generic");
        }
    }

    static class WithStatic extends RootSystem {
        WithStatic(Controller controller) {
            super(controller);
        }

        @ComponentStateIs
        static void culprit(A a) {}
    }

    @Test
    void listenersOfAnyVisibilityOwnOrInheritedAreCalled() {
        new Base() {
            @ComponentStateIs(State = New)
            private void hidden(A a) {
                log.add("private");
            }

            @ComponentStateIs(State = New)
            void inPackage(A a) {
                log.add("package");
            }

            @ComponentStateIs(State = New)
            public int withResult(A a) {
                log.add("public");
                return 0;
            }

            @SuppressWarnings({"unused", "EffectivelyPrivate"}) // It must not be called.
            public void notAnnotated(A a) {
                log.add("no listener");
            }
        };
        attached(new A());
        assertThat(log).containsExactlyInAnyOrder("private in base", "private", "package", "public");
    }

    @Test
    void overrideIsCalledOnceWithOrWithoutTheAnnotation() {
        new Base() {
            @Override
            protected void overridden(B b) {
                log.add("bare");
            }
        };
        new Base() {
            @Override
            @ComponentStateIs(State = New)
            protected void overridden(B b) {
                log.add("annotated");
            }
        };
        attached(new B());
        assertThat(log).containsExactly("bare", "annotated");
    }

    @Test
    void overrideOfAGenericListenerIsCalledOnceAndOnlyForItsType() {
        new Generic<A>() {
            @Override
            @ComponentStateIs(State = New)
            void on(A a) {
                log.add("annotated");
            }
        };
        new Generic<A>() {
            @Override
            void on(A a) {
                log.add("bare");
            }
        };
        entityWith(new A(), new B());
        assertThat(log).containsExactly("annotated", "bare");
    }

    @Test
    void inheritedGenericListenerHearsOnlyItsTypeArgument() {
        new Generic<A>() {};
        entityWith(new A(), new B());
        assertThat(log).containsExactly("generic");
    }

    interface Auditing {
        @ComponentStateIs(State = New)
        default void audit(A a) {
            a.value++;
        }
    }

    @Test
    void listenerInheritedFromAnInterfaceIsCalled() {
        class Auditor extends RootSystem implements Auditing {
            Auditor() {
                super(world);
            }
        }
        new Auditor();
        assertThat(attached(new A()).value).isEqualTo(1);
    }

    @Test
    void illFormedListenerFailsByNameAndLeavesNothingRegistered() {
        List<ThrowingCallable> illFormed = List.of(
                () -> new WithStatic(world),
                () -> new Base() {
                    @ComponentStateIs
                    void culprit() {}
                },
                () -> new Base() {
                    @ComponentStateIs
                    void culprit(A a, B b) {}
                },
                () -> new Base() {
                    @ComponentStateIs
                    void culprit(String text) {}
                },
                () -> new Base() {
                    @HasComponent(component = B.class)
                    @SuppressWarnings("unused") // That is what is wrong with it.
                    void culprit(A a) {}
                });

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(illFormed).allSatisfy(construct -> assertThatThrownBy(construct)
                    .isInstanceOf(InvalidListenerException.class)
                    .hasMessageContaining("culprit"));
        }
        entityWith(new A(), new B());
        assertThat(log).isEmpty();
        assertThat(world.getNumberOfSystems()).isZero();
    }

    @Test
    void secondSystemOfAClassIsRefusedAndTheFirstGoesOn() {
        new Base();
        assertThatThrownBy(Base::new)
                .isInstanceOfSatisfying(DuplicateSystemException.class, thrown -> assertThat(thrown.getSystemType())
                        .isEqualTo(Base.class))
                .hasMessageContaining("Base");

        attached(new B());
        assertThat(log).containsExactly("base");
        assertThat(world.getNumberOfSystems()).isEqualTo(1);
    }

    @Test
    void oneOfSeveralRacingSystemsOfAClassWins() {
        for (int round = 0; round < 50; round++) {
            AtomicInteger refused = new AtomicInteger();
            onThreads(3, thread -> {
                if (catchThrowable(Base::new) instanceof ControllerException) {
                    refused.incrementAndGet();
                }
            });
            assertThat(refused).hasValue(2);
            world.removeSystem(Base.class);
        }
    }

    @Test
    void systemHasItsControllerALoggerAndAnIdOfItsOwn() {
        RootSystem first = new Base();
        RootSystem second = new RootSystem(world) {
            {
                assertThat(controller).isSameAs(world).isSameAs(getController());
                assertThat(logger.getName()).isEqualTo(getClass().getName());
            }
        };
        assertThat(first.getId()).isNotEqualTo(second.getId());
        assertThat(world.getNumberOfSystems()).isEqualTo(2);
    }

    @Test
    void systemListensFromItsSuperCallOn() {
        new Base() {
            {
                attached(new B());
                log.add("constructed");
            }
        };
        assertThat(log).containsExactly("base", "constructed");
    }

    @Test
    void removedSystemStopsListeningAndFreesItsClass() {
        new Base();
        attached(new B());
        world.removeSystem(Base.class);
        world.removeSystem(Base.class);
        attached(new B());
        assertThat(log).hasSize(1);
        assertThat(world.getNumberOfSystems()).isZero();

        new Base();
        attached(new B());
        assertThat(log).hasSize(2);
    }

    @Test
    void systemRemovedDuringAnEventDoesNotHearIt() {
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            void remove(B b) {
                world.removeSystem(Base.class);
            }
        };
        new Base();
        attached(new B());
        assertThat(log).isEmpty();
    }

    @Test
    void filterOnAnOverrideIsObeyed() {
        new Base() {
            @Override
            @HasComponent(component = C.class)
            protected void overridden(B b) {
                log.add("called");
            }
        };
        attached(new B());
        assertThat(log).isEmpty();

        entityWith(new C(), new B());
        assertThat(log).containsExactly("called");
    }
}
