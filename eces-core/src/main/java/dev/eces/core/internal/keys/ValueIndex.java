package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.storage.ByValue;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The index of a field that is no link: values go by {@code equals}. */
final class ValueIndex extends FieldIndex {
    private volatile ByValue holders = new ByValue();

    ValueIndex(IndexedField field) {
        super(field);
    }

    @Override
    public @Nullable Object holdersOf(Object value) {
        return holders.get(value);
    }

    @Override
    @Nullable
    Object glance(Object value) {
        return holders.get(value);
    }

    @Override
    void add(Object value, Component component) {
        Object present = holders.putIfAbsent(value, component);
        if (present != null) {
            Object next = Holders.with(present, component);
            if (next != present) {
                holders.replace(value, next);
            }
        }
    }

    @Override
    public void remove(Component component) {
        boolean found;
        try {
            found = removeValues(component);
        } catch (RuntimeException valuesOwnFailure) {
            found = false;
        }
        if (!found) {
            purge(component);
        }
    }

    private boolean removeValues(Component component) {
        Object content = field.read(component);
        if (content == null || !field.isCollection()) {
            return content == null || remove(content, component);
        }
        return Set.copyOf((Collection<?>) content).stream().allMatch(value -> remove(value, component));
    }

    /** A key nearly always has this one holder, so it is taken out unseen. Readers notice the structure lock. */
    private boolean remove(Object value, Component component) {
        Object present = field.unique ? holders.remove(value) : holders.get(value);
        if (present == null) {
            return false;
        }
        boolean found = Holders.contains(present, component);
        Object rest = found ? Holders.without(present, component) : present;
        if (field.unique) {
            if (rest != null) {
                holders.putIfAbsent(value, rest);
            }
        } else if (rest == null) {
            holders.remove(value);
        } else if (rest != present) {
            holders.replace(value, rest);
        }
        return found;
    }

    /** A value has changed although it must not. The index must still never show what has left the world. */
    private void purge(Component component) {
        IdentityHashMap<Object, Object> kept = new IdentityHashMap<>();
        holders.forEach(kept::put);
        holders = new ByValue();
        kept.forEach((value, present) -> Holders.asList(present).stream()
                .filter(holder -> holder != component)
                .forEach(holder -> addAgain(value, holder)));
    }

    private void addAgain(Object value, Component holder) {
        try {
            add(value, holder);
        } catch (RuntimeException failure) {
            FailureLog.error(
                    Logs.CORE, "A value of " + field + " leaves the index, since it cannot be hashed", failure);
        }
    }

    @Override
    public long pairs() {
        LongAdder pairs = new LongAdder();
        holders.forEach((value, present) -> pairs.add(Holders.count(present)));
        return pairs.sum();
    }
}
