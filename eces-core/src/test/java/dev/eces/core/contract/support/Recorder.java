package dev.eces.core.contract.support;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Notes every component event of a world. */
public final class Recorder extends RootSystem {
    private final Queue<Heard> heard = new ConcurrentLinkedQueue<>();

    public Recorder(Controller controller) {
        super(controller);
    }

    @ComponentStateIs(State = New)
    public void onNew(Component component) {
        heard.add(created(component));
    }

    @ComponentStateIs(State = Updated)
    public void onUpdated(Component component) {
        heard.add(updated(component));
    }

    @ComponentStateIs(State = Destroyed)
    public void onDestroyed(Component component) {
        heard.add(destroyed(component));
    }

    /** Returns what was heard since the last call. */
    public List<Heard> take() {
        List<Heard> taken = new ArrayList<>();
        for (Heard next = heard.poll(); next != null; next = heard.poll()) {
            taken.add(next);
        }
        return taken;
    }
}
