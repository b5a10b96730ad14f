package dev.eces.core.threading;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.Worlds;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.MapperException;
import java.util.function.Supplier;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** A van with a key, and two orders that race for it, for its key and for one seat. Uses the public API only. */
public class FleetModel {
    static final class Plate extends Component {
        @Key
        final String text;

        Plate(String text) {
            this.text = text;
        }
    }

    static final class Load extends Component {
        @Linked(OnRemoval.DETACH)
        final Entity van;

        Load(Entity van) {
            this.van = van;
        }
    }

    static final class Hitch extends Component {
        @Linked
        final Entity van;

        Hitch(Entity van) {
            this.van = van;
        }
    }

    static final class Seat extends Component {}

    private static final Family SEATED = Family.all(Seat.class).get();
    private static final Family LOADED = Family.all(Load.class).get();

    private final Controller controller = new Controller();
    private final Engine engine = new Engine(controller);
    private final Mapper<Plate> plates = controller.getMapper(Plate.class);
    private final Mapper<Load> loads = controller.getMapper(Load.class);
    private final Mapper<Hitch> hitches = controller.getMapper(Hitch.class);
    private final Mapper<Seat> seats = controller.getMapper(Seat.class);
    private final Index<String, Plate> byText = plates.index("text", String.class);
    private final Index<Entity, Load> byVan = loads.index("van", Entity.class);
    private final Entity van = controller.createEntity().add(new Plate("van"));
    private final Entity left = controller.createEntity();
    private final Entity right = controller.createEntity().add(new Load(van));

    public FleetModel() {
        // Makes the views, so that the races are not spent on that.
        controller.count(SEATED);
        controller.count(LOADED);
    }

    @Operation
    public String read() {
        return controller.atomically(() -> byText.count("van") + " " + byText.count("new") + " "
                + byVan.all(van).size() + " " + controller.count(SEATED) + " " + van.isAlive());
    }

    @Operation
    public boolean registerLeft() {
        return registerIfAbsent(left);
    }

    @Operation
    public boolean registerRight() {
        return registerIfAbsent(right);
    }

    @Operation
    public boolean registerDirectly() {
        return isAccepted(() -> right.add(new Plate("new")));
    }

    @Operation
    public boolean renewPlate() {
        return isAccepted(() -> plates.replaceComponent(van, new Plate("van")));
    }

    @Operation
    public boolean lookUp() {
        return byText.get("van") != null;
    }

    @Operation
    public boolean load() {
        return controller.atomically(() -> {
            Plate plate = byText.get("van");
            if (plate != null) {
                loads.replaceComponent(left, new Load(plate.getEntity()));
            }
            return plate != null;
        });
    }

    @Operation
    public boolean hitch() {
        return isAccepted(() -> hitches.replaceComponent(left, new Hitch(van)));
    }

    @Operation
    public boolean remove() {
        return isAccepted(() -> controller.removeEntity(van));
    }

    @Operation
    public boolean removeInATurn() {
        return isAccepted(() -> engine.exclusively(() -> engine.removeEntity(van)));
    }

    @Operation
    public int countLoaded() {
        return controller.count(LOADED);
    }

    @Operation
    public boolean sitByCount() {
        return sitIf(() -> controller.count(SEATED) == 0, left);
    }

    @Operation
    public boolean sitByFind() {
        return sitIf(() -> controller.find(SEATED).isEmpty(), right);
    }

    @Validate
    public void validate() {
        Worlds.assertSound(controller);
    }

    private boolean registerIfAbsent(Entity entity) {
        return controller.atomically(() -> {
            boolean absent = byText.get("new") == null;
            if (absent) {
                plates.attachComponent(entity, new Plate("new"));
            }
            return absent;
        });
    }

    private boolean sitIf(Supplier<Boolean> isFree, Entity entity) {
        return controller.atomically(() -> {
            boolean free = isFree.get();
            if (free) {
                seats.attachComponent(entity, new Seat());
            }
            return free;
        });
    }

    private static boolean isAccepted(Runnable change) {
        try {
            change.run();
            return true;
        } catch (MapperException refused) {
            return false;
        }
    }
}
