package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.endpoint.Replies.ComponentDetail;
import dev.eces.spring.endpoint.Replies.EntityDetail;
import dev.eces.spring.endpoint.Replies.EntityPage;
import dev.eces.spring.endpoint.Replies.EntityRow;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Lists entities, and reads one of them under its locks, for one client. */
final class EntityBrowser {
    private static final int MOST_LOCKING_ROUNDS = 8;

    private final Controller controller;
    private final ControllerAccess world;
    private final Disclosure disclosure;

    EntityBrowser(Controller controller, Disclosure disclosure) {
        this.controller = controller;
        this.world = ControllerAccess.of(controller);
        this.disclosure = disclosure;
    }

    EntityPage page(List<String> with, long after, int limit) {
        return page(world::entitiesAfter, new ComponentTypes(world), with, after, limit);
    }

    EntityPage search(Function<IndexSearch, EntitySource> search, List<String> with, long after, int limit) {
        ComponentTypes types = new ComponentTypes(world);
        try {
            return page(search.apply(new IndexSearch(controller, types, disclosure)), types, with, after, limit);
        } catch (MapperException timeout) {
            throw new Refusal(503, "The index cannot be read now. " + timeout.getMessage());
        }
    }

    private static EntityPage page(
            EntitySource source, ComponentTypes types, List<String> with, long after, int limit) {
        List<List<Class<? extends Component>>> required =
                with.stream().map(types::presentKindsOf).distinct().toList();
        if (required.stream().anyMatch(List::isEmpty)) {
            return new EntityPage(List.of(), null);
        }
        // One more than asked for tells whether there is a next page.
        List<Entity> found = source.entitiesAfter(after, limit + 1, entity -> hasAll(entity, required));
        List<EntityRow> rows =
                found.stream().limit(limit).map(entity -> row(entity, types)).toList();
        return new EntityPage(rows, found.size() > limit ? rows.get(limit - 1).id() : null);
    }

    EntityDetail detail(long id) {
        ComponentTypes types = new ComponentTypes(world);
        try {
            Entity entity;
            List<ComponentDetail> components;
            try (MapperSpace space = controller.startMapperSpace()) {
                entity = controller.getEntity(id);
                if (entity == null) {
                    throw new Refusal(404, "There is no entity " + id + " in the world.");
                }
                components = lockComponents(entity).stream()
                        .map(component -> new ComponentDetail(
                                types.nameOf(component.getClass()),
                                component.getClass().getName(),
                                ValueSnapshot.fieldsOf(component, disclosure),
                                MarkedField.entriesOf(component.getClass())))
                        .sorted(Comparator.comparing(ComponentDetail::name))
                        .toList();
            }
            boolean showValues = disclosure.showsValues();
            // What links here is a value of another entity. The search may walk the world, so it holds no lock.
            return new EntityDetail(
                    id,
                    showValues,
                    components,
                    showValues ? new IndexSearch(controller, types, disclosure).linksTo(entity) : null);
        } catch (MapperException timeout) {
            throw new Refusal(503, "Entity " + id + " cannot be read now. " + timeout.getMessage());
        }
    }

    // A commit between the listing and the locks may swap components, so list again until all that is listed is locked.
    private List<Component> lockComponents(Entity entity) {
        Mapper<Component> mapper = controller.getMapper(Component.class);
        Set<Component> locked = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int round = 1; ; round++) {
            List<Component> listed = entity.getComponents().stream().toList();
            int lockedBefore = locked.size();
            listed.stream().filter(locked::add).forEach(mapper::acquireReadLock);
            if (locked.size() == lockedBefore || round == MOST_LOCKING_ROUNDS) {
                return listed;
            }
        }
    }

    private static EntityRow row(Entity entity, ComponentTypes types) {
        return new EntityRow(
                entity.getId(),
                entity.getComponents().stream()
                        .map(component -> types.nameOf(component.getClass()))
                        .sorted()
                        .toList());
    }

    // Indexed loops: a rare filter runs this for every entity in the world.
    private static boolean hasAll(Entity entity, List<List<Class<? extends Component>>> required) {
        for (int i = 0; i < required.size(); i++) {
            if (!hasAny(entity, required.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasAny(Entity entity, List<Class<? extends Component>> kinds) {
        for (int i = 0; i < kinds.size(); i++) {
            if (entity.getComponent(kinds.get(i)) != null) {
                return true;
            }
        }
        return false;
    }
}
