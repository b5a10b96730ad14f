package dev.eces.core.threading;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.Worlds;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.MapperException;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Two entities that share one coin, and may each wear a badge. Uses the public API only. */
public class WorldModel {
    static final class Purse extends Component {
        int coins;
    }

    static final class Badge extends Component {}

    private final Controller controller = new Controller();
    private final Engine engine = new Engine(controller);
    private final BadgeCount badgeCount = new BadgeCount(engine);
    private final Mapper<Purse> purses = controller.getMapper(Purse.class);
    private final Mapper<Badge> badges = controller.getMapper(Badge.class);
    private final Purse leftPurse = new Purse();
    private final Purse rightPurse = new Purse();
    private final Entity left = controller.createEntity().add(leftPurse);
    private final Entity right = controller.createEntity().add(rightPurse);

    public WorldModel() {
        leftPurse.coins = 1;
        engine.query(Badge.class);
        engine.addSystem(new EntitySystem() {
            @Override
            public void update(float deltaTime) {
                leftPurse.coins -= 10;
                // A badge that no other thread may ever see.
                if (left.getComponent(Badge.class) == null) {
                    left.add(new Badge()).remove(Badge.class);
                }
                rightPurse.coins += 5;
            }
        });
    }

    @Operation
    public int read() {
        try (MapperSpace space = controller.startMapperSpace()) {
            return purses.get(right).coins * 1000 + purses.get(left).coins;
        }
    }

    @Operation
    public void update() {
        try (MapperSpace space = controller.startMapperSpace()) {
            purses.updateComponent(leftPurse, () -> leftPurse.coins--);
            purses.updateComponent(rightPurse, () -> rightPurse.coins++);
        }
    }

    @Operation
    public void updateAlone() {
        purses.updateComponent(leftPurse, () -> leftPurse.coins++);
    }

    @Operation
    public boolean spendLeft() {
        return spend(leftPurse);
    }

    @Operation
    public boolean spendRight() {
        return spend(rightPurse);
    }

    @Operation
    public boolean attach() {
        try {
            badges.attachComponent(left, new Badge());
            return true;
        } catch (MapperException slotTaken) {
            return false;
        }
    }

    @Operation
    public boolean attachBoth() {
        try (MapperSpace space = controller.startMapperSpace()) {
            badges.attachComponent(left, new Badge());
            badges.attachComponent(right, new Badge());
        } catch (MapperException slotTaken) {
            return false;
        }
        return true;
    }

    @Operation
    public boolean detach() {
        return badges.detachComponent(left) != null;
    }

    @Operation
    public void add() {
        left.add(new Badge());
    }

    @Operation
    public boolean get() {
        return badges.get(left) != null;
    }

    @Operation
    public boolean isInRight() {
        return badges.isIn(right);
    }

    @Operation
    public boolean claimLeft() {
        return claimTheOnlyBadge(left);
    }

    @Operation
    public boolean claimRight() {
        return claimTheOnlyBadge(right);
    }

    @Operation
    public void tick() {
        engine.update(1);
    }

    @Validate
    public void validate() {
        Worlds.assertSound(controller);
        badgeCount.assertMatchesTheWorld();
    }

    /** Reads both purses and writes one: two of these skew unless what was only read is validated too. */
    private boolean spend(Purse purse) {
        return controller.atomically(() -> {
            boolean covered = purses.get(left).coins + purses.get(right).coins > 0;
            if (covered) {
                purses.updateComponent(purse, () -> purse.coins--);
            }
            return covered;
        });
    }

    private boolean claimTheOnlyBadge(Entity entity) {
        return controller.atomically(() -> {
            boolean free = !badges.isIn(left) && badges.get(right) == null;
            if (free) {
                badges.attachComponent(entity, new Badge());
            }
            return free;
        });
    }
}
