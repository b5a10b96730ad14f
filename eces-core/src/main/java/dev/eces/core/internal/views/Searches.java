package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Signature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers {@code find} and {@code count} as of now, even while the views are frozen. Needs the structure lock. */
public final class Searches {
    /** Each view slows the changes that concern it, and a program may ask for any number of families. */
    private static final int MOST_VIEWS = 64;

    private final Views views;
    private final Map<Signature, Tally> tallies = new HashMap<>();
    private int viewsMade;

    Searches(Views views) {
        this.views = views;
    }

    /** Returns the members in no particular order. */
    public List<Entity> find(Signature family) {
        return views.members(family, keptView(family));
    }

    public int count(Signature family) {
        View view = keptView(family);
        if (view == null) {
            return views.scan(family::matches).size();
        }
        return views.areStale()
                ? tallies.computeIfAbsent(family, this::startTally).count()
                : view.entityRows().size();
    }

    private Tally startTally(Signature family) {
        Tally tally = new Tally(family);
        views.members(family).forEach(member -> tally.refresh(member, true));
        views.addEager(tally);
        return tally;
    }

    private @Nullable View keptView(Signature family) {
        View view = views.existing(family);
        if (view == null && viewsMade < MOST_VIEWS) {
            viewsMade++;
            view = views.view(new Views.Key(family));
        }
        return view;
    }
}
