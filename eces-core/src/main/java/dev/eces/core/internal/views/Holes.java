package dev.eces.core.internal.views;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides when views fill the rows that entities left. In a batch that waits for the end, so that a newcomer can take a
 * leaver's row and rows that all leave are never moved. No user's code runs in a batch, so none sees a hole.
 */
public final class Holes {
    private final List<View> views = new ArrayList<>();
    private boolean inBatch;

    public void beginBatch() {
        inBatch = true;
    }

    public void endBatch() {
        inBatch = false;
        while (!views.isEmpty()) {
            views.remove(views.size() - 1).fillHoles();
        }
    }

    /** Called for a view's first hole since it last filled them. */
    void appearedIn(View view) {
        if (inBatch) {
            views.add(view);
        } else {
            view.fillHoles();
        }
    }
}
