package dev.eces.core.internal.model;

import dev.eces.core.Entity;
import dev.eces.core.internal.locking.Lockable;
import org.jspecify.annotations.Nullable;

/** What a component hides. Its subclasses gain no visible member, since only {@link Components} touches the field. */
public abstract class ComponentState extends Lockable {
    transient volatile @Nullable Entity entity;

    protected ComponentState() {}
}
