package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.endpoint.Replies.IncomingLinks;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.springframework.util.ReflectionUtils;

/** Finds entities by a key or by what they link to. Its answers give values away. Use it outside a space. */
final class IndexSearch {
    private static final int LINKS_IN_A_DETAIL = 10;
    private static final int MOST_LOCKED_AT_ONCE = 1000;

    private final Controller controller;
    private final ComponentTypes types;

    IndexSearch(Controller controller, ComponentTypes types) {
        this.controller = controller;
        this.types = types;
    }

    EntitySource byKey(String name, String text) {
        MarkedField key = types.field("key", name, MarkedField::isKey);
        if (!KeyText.canRead(key.valueType())) {
            throw new Refusal(
                    400,
                    "The key " + types.nameOf(key) + " is of type "
                            + key.valueType().getSimpleName()
                            + ", which cannot be read from text. Use a key that is text, a number, a UUID or an enum.");
        }
        return among(key, holders(key, key.valueType(), text));
    }

    EntitySource byLink(String name, long targetId) {
        MarkedField link = types.field("link", name, MarkedField::isLink);
        Entity target = controller.getEntity(targetId);
        return target == null ? among(link, List.of()) : linking(link, target);
    }

    List<IncomingLinks> linksTo(Entity target) {
        return types.markedFields().stream()
                .filter(field -> field.isLink() && !field.isInherited())
                .map(link -> new IncomingLinks(
                        types.nameOf(link.type()),
                        link.name(),
                        link.index(controller, Entity.class).count(target),
                        linking(link, target).entitiesAfter(-1, LINKS_IN_A_DETAIL, entity -> true).stream()
                                .map(Entity::getId)
                                .toList()))
                .filter(incoming -> incoming.count() > 0)
                .toList();
    }

    private <K> List<? extends Component> holders(MarkedField key, Class<K> valueType, String text) {
        return key.index(controller, valueType).all(KeyText.read(text, valueType));
    }

    private EntitySource linking(MarkedField link, Entity target) {
        Index<Entity, ? extends Component> index = link.index(controller, Entity.class);
        if (index.count(target) <= MOST_LOCKED_AT_ONCE) {
            return among(link, index.all(target));
        }
        // The index would lock, copy and sort them all for one page. A link is final, so a walk reads it without a
        // lock.
        List<Class<? extends Component>> kinds = types.presentKindsOf(link.type());
        return (after, limit, filter) -> ControllerAccess.of(controller)
                .entitiesAfter(after, limit, entity -> linksTo(target, entity, kinds, link) && filter.test(entity));
    }

    // An indexed loop: this may run for every entity in the world.
    private static boolean linksTo(
            Entity target, Entity source, List<Class<? extends Component>> kinds, MarkedField link) {
        for (int i = 0; i < kinds.size(); i++) {
            Component component = source.getComponent(kinds.get(i));
            Object value = component == null ? null : ReflectionUtils.getField(link.field(), component);
            if (value instanceof Collection<?> targets ? targets.contains(target) : target.equals(value)) {
                return true;
            }
        }
        return false;
    }

    private static EntitySource among(MarkedField field, List<? extends Component> found) {
        return (after, limit, filter) -> found.stream()
                .filter(field.type()::isInstance)
                .map(Component::getEntity)
                .filter(Objects::nonNull)
                .filter(entity -> entity.getId() > after && filter.test(entity))
                .distinct()
                .sorted(Comparator.comparingLong(Entity::getId))
                .limit(limit)
                .toList();
    }
}
