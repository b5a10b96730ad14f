package dev.eces.core.internal.session;

/** What a controller hides. Its subclasses gain no visible member, since only {@link World#of} reads the field. */
public abstract class WorldOwner {
    final World owned;

    protected WorldOwner(Settings settings) {
        this.owned = new World(settings);
    }
}
