package dev.eces.bench;

import static dev.eces.bench.Workload.expect;
import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.engine.EntitySystem;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.implementation.MethodCall;

/** Fills one of our worlds with its {@link Surroundings}. */
public final class OurSurroundings {
    private OurSurroundings() {}

    /** Hears the families itself, and the components through the listener methods of a generated subclass. */
    public static class Bystander extends EntitySystem implements EntityListener {
        private int heard;

        public void hear() {
            heard++;
        }

        @Override
        public void entityAdded(Entity entity) {
            hear();
        }

        @Override
        public void entityRemoved(Entity entity) {
            hear();
        }
    }

    public static void addTo(Engine engine, Surroundings surroundings) {
        List<Class<? extends Component>> types = OtherTypes.extending(Component.class, surroundings.types);
        if (!surroundings.watched) {
            addOneOfEach(engine, types);
            return;
        }
        Bystander system = OtherTypes.instanceOf(listeningTo(types));
        engine.addSystem(system);
        List<Bystander> watchers = new ArrayList<>();
        for (Class<? extends Component> type : types) {
            Bystander watcher = new Bystander();
            engine.addEntityListener(Family.all(type).get(), watcher);
            watchers.add(watcher);
        }
        addOneOfEach(engine, types);
        expect("Other components heard", types.size(), system.heard);
        watchers.forEach(watcher -> expect("Members of another family", 1, watcher.heard));
    }

    private static void addOneOfEach(Engine engine, List<Class<? extends Component>> types) {
        types.forEach(type -> engine.addEntity(new Entity().add(OtherTypes.instanceOf(type))));
    }

    private static Class<? extends Bystander> listeningTo(List<Class<? extends Component>> types) {
        DynamicType.Builder<Bystander> system = OtherTypes.subtype(Bystander.class);
        for (Class<? extends Component> type : types) {
            system = system.defineMethod("on" + type.getSimpleName(), void.class, Visibility.PUBLIC)
                    .withParameters(type)
                    .intercept(MethodCall.invoke(named("hear")))
                    .annotateMethod(AnnotationDescription.Builder.ofType(ComponentStateIs.class)
                            .build());
        }
        return OtherTypes.load(system);
    }
}
