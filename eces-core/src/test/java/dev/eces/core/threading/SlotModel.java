package dev.eces.core.threading;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.Worlds;
import dev.eces.core.exceptions.MapperException;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Two entities and types that no family follows, in a world whose attaches and detaches already run side by side. */
public class SlotModel {
    static final class Hat extends Component {}

    static final class Coat extends Component {}

    private static final Family HATTED = Family.all(Hat.class).get();

    private final Controller controller = new Controller();
    private final Mapper<Hat> hats = controller.getMapper(Hat.class);
    private final Mapper<Coat> coats = controller.getMapper(Coat.class);
    private final Entity left = controller.createEntity();
    private final Entity right = controller.createEntity();
    private final Hat onlyHat = new Hat();

    public SlotModel() {
        for (int i = 0; i < 4; i++) {
            left.add(new Hat()).remove(Hat.class);
        }
    }

    @Operation
    public int read() {
        return controller.atomically(
                () -> (hats.isIn(left) ? 100 : 0) + (hats.isIn(right) ? 10 : 0) + (coats.isIn(left) ? 1 : 0));
    }

    @Operation
    public boolean hatLeft() {
        return succeeds(() -> hats.attachComponent(left, onlyHat));
    }

    @Operation
    public boolean hatRight() {
        return succeeds(() -> hats.attachComponent(right, onlyHat));
    }

    @Operation
    public boolean coatLeft() {
        return succeeds(() -> coats.attachComponent(left, new Coat()));
    }

    @Operation
    public boolean bareLeft() {
        return hats.detachComponent(left) != null;
    }

    @Operation
    public boolean hasHat() {
        return hats.isIn(left);
    }

    @Operation
    public boolean coatIfBare() {
        return succeeds(() -> controller.atomically(() -> {
            if (!hats.isIn(left)) {
                coats.attachComponent(left, new Coat());
            }
        }));
    }

    @Operation
    public int count() {
        return controller.count(HATTED);
    }

    @Operation
    public void removeLeft() {
        controller.removeEntity(left);
    }

    @Validate
    public void validate() {
        Worlds.assertSound(controller);
    }

    private static boolean succeeds(Runnable change) {
        try {
            change.run();
            return true;
        } catch (MapperException refused) {
            return false;
        }
    }
}
