package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.eces.spring.endpoint.Replies.MemberEntry;
import dev.eces.spring.endpoint.Replies.Problem;
import dev.eces.spring.endpoint.Replies.Summary;
import dev.eces.spring.endpoint.Replies.WorldPage;
import dev.eces.spring.endpoint.Replies.WorldRow;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.context.ApplicationContext;

/** What the endpoint says of worlds that are not open on this node, or that it cannot list. */
class ClosedWorldsTest {
    private static final String EXPOSED = "management.endpoints.web.exposure.include=eces";

    private final ConditionFactory patiently = soon().atMost(Duration.ofMinutes(1));

    private static Object root(ApplicationContext context, String world) {
        return context.getBean(EcesEndpoint.class)
                .summary(SecurityContext.NONE, world)
                .getBody();
    }

    private static WorldPage worlds(ApplicationContext context) {
        return (WorldPage) context.getBean(EcesEndpoint.class)
                .section(SecurityContext.NONE, "worlds", null, null, null, null, null, null, null, null)
                .getBody();
    }

    private static void assertRefused(Object reply, int status, String words) {
        assertThat(reply).isInstanceOfSatisfying(Problem.class, problem -> {
            assertThat(problem.status()).isEqualTo(status);
            assertThat(problem.detail()).contains(words);
        });
    }

    @OnDatabases(SQLITE)
    void pollingNeitherKeepsAWorldAwakeNorWakesIt(TestDatabase database) {
        Rooms.on(database)
                .withPropertyValues(EXPOSED, "eces.worlds.idle-timeout=300ms")
                .run(context -> {
                    context.getBean(Worlds.class).create("a");

                    patiently.untilAsserted(() -> {
                        assertRefused(root(context, "a"), 409, "'a' is asleep");
                        assertThat(worlds(context).worlds())
                                .map(WorldRow::state)
                                .containsExactly("asleep");
                    });

                    assertRefused(root(context, "a"), 409, "'a' is asleep");
                    assertThat(context.getBean(Stage.class).log).containsExactly("start a", "stop a");
                });
    }

    @OnDatabases(SQLITE)
    void damagedWorldGets503WithTheReasonOnlyWhereValuesAreShown(TestDatabase database) {
        Rooms.on(database).run(context -> {
            context.getBean(Worlds.class).create("a");
            context.getBean(Worlds.class).in("a", Auction.class).bid("Ann");
        });
        database.execute("UPDATE eces_component SET data = '{\"bider\":\"Ann\"}'");

        for (String showValues : List.of("never", "always")) {
            Rooms.on(database)
                    .withPropertyValues(EXPOSED, "management.endpoint.eces.show-values=" + showValues)
                    .run(context -> {
                        patiently.untilAsserted(() -> assertRefused(root(context, "a"), 503, "'a'"));

                        assertThat(worlds(context).worlds())
                                .map(WorldRow::state)
                                .containsExactly("unavailable");
                        assertThat(List.of(root(context, "a"), worlds(context)))
                                .allMatch(reply -> reply.toString().contains("bider") == showValues.equals("always"));
                    });
        }
    }

    @OnDatabases(SQLITE)
    void eachWorldShowsItsOwnStoreAndAnOutageLeavesTheOpenOnesListed(TestDatabase database) {
        Rooms.on(database).withPropertyValues(EXPOSED).run(context -> {
            context.getBean(Worlds.class).create("a");
            context.getBean(Worlds.class).in("a", Auction.class).bid("Ann");
            assertThat(((Summary) root(context, "a")).store().rows()).isPositive();
            assertThat(((Summary) root(context, "default")).store().rows()).isZero();

            database.execute("ALTER TABLE eces_world RENAME TO elsewhere");
            WorldPage page = worlds(context);
            Object unknown = root(context, "b");
            database.execute("ALTER TABLE elsewhere RENAME TO eces_world");

            assertThat(page.complete()).isFalse();
            assertThat(page.worlds()).map(WorldRow::name).containsExactly("a");
            assertRefused(unknown, 503, "cannot tell");
        });
    }

    @Test
    void inAClusterItShowsTheMembersAndSaysWhereAWorldIs() {
        Members members = new Members() {
            @Override
            public List<Member> members() {
                return List.of(
                        new Member("one:7355", "up", "2", true, true), new Member("two:7355", "up", "1", false, false));
            }

            @Override
            public String nodeOf(String world) {
                return Map.of("here", "one:7355", "there", "two:7355").get(world);
            }
        };
        Rooms.inMemory()
                .withPropertyValues(EXPOSED)
                .withBean(Members.class, () -> members)
                .run(context -> {
                    context.getBean(Worlds.class).create("here");
                    List.of("moving", "there").forEach(context.getBean(WorldStorage.class)::create);

                    assertThat(worlds(context).worlds())
                            .map(WorldRow::name, WorldRow::state, WorldRow::node)
                            .containsExactly(
                                    tuple("here", "open", "one:7355"),
                                    tuple("moving", "closed", null),
                                    tuple("there", "elsewhere", "two:7355"));
                    assertThat(worlds(context).members())
                            .contains(new MemberEntry("two:7355", "up", "1", false, false));
                    assertRefused(root(context, "there"), 409, "is on the node two:7355");
                    assertRefused(root(context, "moving"), 409, "Try again");
                });
    }

    @Test
    void applicationWithoutPerWorldBeansHasNoWorldsToList() {
        runner().withPropertyValues(EXPOSED).run(context -> {
            assertThat(worlds(context).inUse()).isFalse();
            assertRefused(root(context, "a"), 404, "@PerWorld");
        });
    }
}
