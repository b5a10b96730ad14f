package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.spring.endpoint.Replies.EntityDetail;
import dev.eces.spring.endpoint.Replies.EntityRow;
import dev.eces.spring.endpoint.Replies.IncomingLinks;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.SecurityContext;

class SanitizingTest {
    private final Controller world = new Controller();

    record Login(String user, String password) {}

    static class Account extends Component {
        @Key
        final String iban;

        int cents = 5;

        Account(String iban) {
            this.iban = iban;
        }
    }

    static class Offshore extends Account {
        Offshore(String iban) {
            super(iban);
        }
    }

    static class Box extends Component {
        final Object content;

        Box(Object content) {
            this.content = content;
        }
    }

    static class Payment extends Component {
        @Linked
        final Entity payee;

        Payment(Entity payee) {
            this.payee = payee;
        }
    }

    static class Bribe extends Payment {
        Bribe(Entity payee) {
            super(payee);
        }
    }

    static class Club extends Component {
        @Linked
        final Set<Entity> members;

        Club(Entity... members) {
            this.members = Set.of(members);
        }
    }

    @AfterEach
    void close() {
        world.close();
    }

    @Test
    void functionBeansApplyToFieldsAndSearches() {
        runner().withPropertyValues(
                        "management.endpoints.web.exposure.include=eces", "management.endpoint.eces.show-values=always")
                .withBean(SanitizingFunction.class, () -> key("Account.iban"))
                .run(context -> {
                    context.getBean(Controller.class).createEntity().add(new Account("DE1"));
                    EcesEndpoint endpoint = context.getBean(EcesEndpoint.class);
                    EntityDetail detail = (EntityDetail) endpoint.entity(SecurityContext.NONE, "entities", "0", null)
                            .getBody();
                    assertThat(detail.components().get(0).fields()).isEqualTo(Map.of("iban", "******", "cents", 5));
                    assertThat(endpoint.section(
                                            SecurityContext.NONE,
                                            "entities",
                                            null,
                                            null,
                                            null,
                                            "Account.iban",
                                            null,
                                            "DE1",
                                            null,
                                            null)
                                    .getStatus())
                            .isEqualTo(403);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"Account.iban", "Offshore.iban"})
    void inheritedFieldGoesByEachClassThatHasIt(String key) {
        assertThat(ValueSnapshot.fieldsOf(new Offshore("KY1"), under(key(key)))).containsEntry("iban", "******");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Login.password", "Box.content.password"})
    void nestedFieldGoesByItsOwnClassAndByItsPath(String key) {
        Login login = new Login("ann", "secret");
        for (Object content : List.of(
                login, List.of(login), new Login[] {login}, Optional.of(login), Map.of(1, login), Map.of(login, 1))) {
            assertThat(shown(content, key(key))).contains("user=ann", "password=******");
        }
    }

    @Test
    void valueInAMapGoesByItsKeyToo() {
        assertThat(shown(Map.of("token", "secret", "host", "here"), key("Box.content.token")))
                .contains("here", "******")
                .doesNotContain("secret");
    }

    @Test
    void functionSeesEachWholeValueWhereverItIs() {
        SanitizingFunction byValue = SanitizingFunction.sanitizeValue()
                .ifValueMatches(value -> value instanceof String text && text.endsWith("!"));
        assertThat(shown(List.of("open", "s".repeat(1000) + "!", Map.of("key!", "value!")), byValue))
                .isEqualTo("[open, ******, [{key=******, value=******}]]");
    }

    @Test
    void firstFunctionThatChangesAValueDecidesAsInEnv() {
        assertThat(shown(
                        "12345678",
                        data -> data.withValue(String.valueOf(((String) data.getValue()).toCharArray())),
                        data -> data.withValue("…" + ((String) data.getValue()).substring(4)),
                        SanitizingFunction.sanitizeValue()))
                .isEqualTo("…5678");
    }

    @Test
    void functionThatThrowsHidesTheValue() {
        assertThat(shown(
                        "secret",
                        data -> data.withValue(data.getPropertySource().getName())))
                .isEqualTo("******");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Account.iban", "Offshore.iban"})
    void searchForAHiddenKeyIsRefusedWhetherOrNotItExists(String name) {
        world.createEntity().add(new Offshore("KY1"));
        for (String value : List.of("KY1", "KY2")) {
            assertThatThrownBy(() -> found(key("Account.iban"), search -> search.byKey(name, value)))
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.problem().status()).isEqualTo(403))
                    .hasMessageContaining("SanitizingFunction");
        }
    }

    @Test
    void searchByTheBaseClassDoesNotFindASubclassWhoseKeyIsHidden() {
        world.createEntity().add(new Account("DE1"));
        world.createEntity().add(new Offshore("KY1"));
        assertThat(found(key("Offshore.iban"), search -> search.byKey("Account.iban", "DE1")))
                .containsExactly(0L);
        assertThat(found(key("Offshore.iban"), search -> search.byKey("Account.iban", "KY1")))
                .isEmpty();
    }

    @Test
    void hiddenLinkCannotBeFollowedFromEitherEnd() {
        Entity payee = world.createEntity();
        Payment payment = world.createEntity().addAndReturn(new Payment(payee));
        SanitizingFunction hiding = key("Payment.payee");
        assertThat(ValueSnapshot.fieldsOf(payment, under(hiding))).containsEntry("payee", "******");
        assertThat(linksTo(payee, hiding)).isEmpty();
        assertThatThrownBy(() -> found(hiding, search -> search.byLink("Payment.payee", 0)))
                .hasMessageContaining("SanitizingFunction");
    }

    // Past 1,000 links, a walk of the world takes the place of the index.
    @ParameterizedTest
    @ValueSource(ints = {1, 1001})
    void hiddenLinksOfASubclassAreNeitherListedNorCounted(int bribes) {
        Entity payee = world.createEntity();
        world.createEntity().add(new Payment(payee));
        for (int i = 0; i < bribes; i++) {
            world.createEntity().add(new Bribe(payee));
        }
        assertThat(linksTo(payee, key("Bribe.payee")))
                .containsExactly(new IncomingLinks("Payment", "payee", 1, List.of(1L)));
        assertThat(found(key("Bribe.payee"), search -> search.byLink("Payment.payee", 0)))
                .containsExactly(1L);
    }

    @Test
    void collectionThatIsHiddenAsAWholeHidesItsLinks() {
        Entity member = world.createEntity();
        world.createEntity().add(new Club(member));
        world.createEntity().add(new Club(member, world.createEntity()));
        SanitizingFunction large = SanitizingFunction.sanitizeValue()
                .ifValueMatches(value -> value instanceof Collection<?> all && all.size() > 1);
        assertThat(linksTo(member, large)).containsExactly(new IncomingLinks("Club", "members", 1, List.of(1L)));
    }

    private List<IncomingLinks> linksTo(Entity target, SanitizingFunction function) {
        return new EntityBrowser(world, under(function)).detail(target.getId()).linkedFrom();
    }

    private List<Long> found(SanitizingFunction function, Function<IndexSearch, EntitySource> search) {
        return new EntityBrowser(world, under(function))
                .search(search, List.of(), -1, 10).entities().stream()
                        .map(EntityRow::id)
                        .toList();
    }

    private static String shown(Object content, SanitizingFunction... functions) {
        return String.valueOf(
                ValueSnapshot.fieldsOf(new Box(content), under(functions)).get("content"));
    }

    static SanitizingFunction key(String key) {
        return SanitizingFunction.sanitizeValue().ifKeyEquals(key);
    }

    static Disclosure under(SanitizingFunction... functions) {
        return new Disclosure(true, List.of(functions));
    }
}
