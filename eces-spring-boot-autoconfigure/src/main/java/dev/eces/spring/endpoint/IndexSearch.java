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
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Finds entities by a key or by what they link to. Its answers give values away, so it finds nothing by a value that is
 * sanitized. Use it outside a space.
 */
final class IndexSearch {
    private static final int LINKS_IN_A_DETAIL = 10;
    private static final int MOST_LOCKED_AT_ONCE = 1000;

    private final Controller controller;
    private final ComponentTypes types;
    private final Disclosure disclosure;

    IndexSearch(Controller controller, ComponentTypes types, Disclosure disclosure) {
        this.controller = controller;
        this.types = types;
        this.disclosure = disclosure;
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
        return holders(key, key.valueType(), text);
    }

    EntitySource byLink(String name, long targetId) {
        MarkedField link = types.field("link", name, MarkedField::isLink);
        Entity target = controller.getEntity(targetId);
        if (target == null) {
            return (after, limit, filter) -> List.of();
        }
        refuseIfHidden(link, target);
        return linking(link, target);
    }

    List<IncomingLinks> linksTo(Entity target) {
        return types.markedFields().stream()
                .filter(field -> field.isLink() && !field.isInherited() && !hides(field.type(), field, target))
                .map(link -> new IncomingLinks(
                        types.nameOf(link.type()),
                        link.name(),
                        count(link, target),
                        linking(link, target).entitiesAfter(-1, LINKS_IN_A_DETAIL, entity -> true).stream()
                                .map(Entity::getId)
                                .toList()))
                .filter(incoming -> incoming.count() > 0)
                .toList();
    }

    private <K> EntitySource holders(MarkedField key, Class<K> valueType, String text) {
        K value = KeyText.read(text, valueType);
        refuseIfHidden(key, value);
        return among(key, value, key.index(controller, valueType).all(value));
    }

    private int count(MarkedField link, Entity target) {
        boolean someMayBeHidden = disclosure.sanitizes()
                && (link.isCollection()
                        || types.presentKindsOf(link.type()).stream().anyMatch(kind -> hides(kind, link, target)));
        if (!someMayBeHidden) {
            return link.index(controller, Entity.class).count(target);
        }
        int[] shown = {0};
        linking(link, target).entitiesAfter(-1, 1, entity -> {
            shown[0]++;
            return false;
        });
        return shown[0];
    }

    private EntitySource linking(MarkedField link, Entity target) {
        Index<Entity, ? extends Component> index = link.index(controller, Entity.class);
        if (index.count(target) <= MOST_LOCKED_AT_ONCE) {
            return among(link, target, index.all(target));
        }
        // The index would lock, copy and sort them all for one page. A link is final, so a walk needs no lock.
        List<Class<? extends Component>> kinds = types.presentKindsOf(link.type());
        return (after, limit, filter) -> ControllerAccess.of(controller)
                .entitiesAfter(after, limit, entity -> linksTo(target, entity, kinds, link) && filter.test(entity));
    }

    // An indexed loop: this may run for every entity in the world.
    private boolean linksTo(Entity target, Entity source, List<Class<? extends Component>> kinds, MarkedField link) {
        for (int i = 0; i < kinds.size(); i++) {
            Component component = source.getComponent(kinds.get(i));
            if (component == null) {
                continue;
            }
            Object value = ReflectionUtils.getField(link.field(), component);
            if ((value instanceof Collection<?> targets ? targets.contains(target) : target.equals(value))
                    && shows(component, link, target)) {
                return true;
            }
        }
        return false;
    }

    private EntitySource among(MarkedField field, Object value, List<? extends Component> found) {
        return (after, limit, filter) -> found.stream()
                .filter(holder -> field.type().isInstance(holder) && shows(holder, field, value))
                .map(Component::getEntity)
                .filter(Objects::nonNull)
                .filter(entity -> entity.getId() > after && filter.test(entity))
                .distinct()
                .sorted(Comparator.comparingLong(Entity::getId))
                .limit(limit)
                .toList();
    }

    // Decided before the index is asked, so the refusal does not tell whether the value is in use.
    private void refuseIfHidden(MarkedField field, Object value) {
        if (hides(field.type(), field, value)) {
            throw new Refusal(
                    403,
                    "A search by " + types.nameOf(field) + " would give away a value that a SanitizingFunction hides.");
        }
    }

    /** Returns whether the holder's own page shows the value: a rule may name its subclass, or the whole collection. */
    private boolean shows(Component holder, MarkedField field, Object value) {
        return !hides(holder.getClass(), field, value)
                && !(field.isCollection()
                        && hides(holder.getClass(), field, ReflectionUtils.getField(field.field(), holder)));
    }

    private boolean hides(Class<?> type, MarkedField field, @Nullable Object value) {
        return disclosure.sanitizes() && disclosure.hides(Disclosure.keysOf(type, field.field()), value);
    }
}
