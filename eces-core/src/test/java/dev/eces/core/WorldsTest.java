package dev.eces.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.internal.keys.FieldIndex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The check after each test must notice an index that is wrong, so these tests make one wrong by hand. */
class WorldsTest {
    static class Name extends Component {
        @Key
        final String value;

        Name(String value) {
            this.value = value;
        }
    }

    static class Ref extends Component {
        @Linked
        final Entity target;

        Ref(Entity target) {
            this.target = target;
        }
    }

    private final Controller controller = new Controller();
    private final Name name = controller.createEntity().addAndReturn(new Name("A"));
    private final Ref ref = controller.createEntity().addAndReturn(new Ref(name.getEntity()));

    @AfterEach
    void close() {
        controller.close();
    }

    private FieldIndex indexOf(Component component) {
        return controller.world.types.stateOf(component).indexes[0];
    }

    private void assertNoticed(Runnable damage, String complaint) {
        Worlds.assertSound(controller);
        damage.run();
        assertThatThrownBy(() -> Worlds.assertSound(controller))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void keyThatIsMissingIsNoticed() {
        assertNoticed(() -> indexOf(name).remove(name), "wrong in the index");
    }

    @Test
    void keyThatIsLeftOverIsNoticed() {
        assertNoticed(() -> indexOf(name).add(new Name("B")), "entries of");
    }

    @Test
    void keyThatIsSharedIsNoticed() {
        assertNoticed(
                () -> {
                    indexOf(name).remove(name);
                    controller.createEntity().add(new Name("A"));
                },
                "shares a key");
    }

    @Test
    void linkThatIsMissingIsNoticed() {
        assertNoticed(() -> indexOf(ref).remove(ref), "wrong in the index");
    }

    @Test
    void linkThatIsLeftOverIsNoticed() {
        assertNoticed(() -> indexOf(ref).add(new Ref(ref.getEntity())), "entries of");
    }

    @Test
    void linkThatDanglesIsNoticed() {
        assertNoticed(
                () -> {
                    indexOf(ref).remove(ref);
                    controller.removeEntity(name.getEntity());
                },
                "dangling link");
    }
}
