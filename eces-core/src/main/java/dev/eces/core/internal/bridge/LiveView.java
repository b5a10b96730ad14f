package dev.eces.core.internal.bridge;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.storage.Rows;

/** The rows of a family or a query, which the world keeps up to date. */
public interface LiveView {

    ImmutableArray<Entity> entities();

    Rows<Entity> entityRows();

    Rows<Component> column(int index);
}
