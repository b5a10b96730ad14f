package dev.eces.core.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Values by ever-growing ids, in order. A radix tree whose empty nodes are dropped: memory follows the values that are
 * there, not the ids that were used. One thread writes at a time; any thread may read meanwhile.
 */
public final class IdDirectory<T> {
    private static final int BITS = 6;
    private static final int WIDTH = 1 << BITS;
    private static final VarHandle CHILD = MethodHandles.arrayElementVarHandle(Object[].class);

    private volatile Node root = new Node(0, 0, null);
    /** The leaf of the latest insertion. It stays when it is empty, since the next id most likely goes there too. */
    private Node latest = root;

    /** The leaf of the latest removal, since what came together often goes together. Only an empty one can be stale. */
    private Node thinned = root;

    private static final class Node {
        /** Zero for a leaf, whose children are the values. */
        final int shift;

        final long firstId;
        final @Nullable Object[] children = new Object[WIDTH];

        @Nullable
        Node parent;

        int count;

        Node(int shift, long firstId, @Nullable Node parent) {
            this.shift = shift;
            this.firstId = firstId;
            this.parent = parent;
        }

        boolean covers(long id) {
            return (id - firstId) >>> shift < WIDTH && id >= firstId;
        }

        int indexOf(long id) {
            return (int) (id >>> shift) & (WIDTH - 1);
        }

        @Nullable
        Object child(int index) {
            return CHILD.getAcquire(children, index);
        }

        void set(long id, @Nullable Object child) {
            CHILD.setRelease(children, indexOf(id), child);
            count += child == null ? -1 : 1;
        }
    }

    @SuppressWarnings("unchecked")
    public @Nullable T get(long id) {
        Node leaf = leafOf(id);
        return leaf == null ? null : (T) leaf.child(leaf.indexOf(id));
    }

    /** The id must be vacant and not negative. */
    public void put(long id, T value) {
        if (!latest.covers(id)) {
            Node previous = latest;
            latest = makeLeaf(id);
            prune(previous);
        }
        latest.set(id, value);
    }

    /** The id must be taken. */
    public void remove(long id) {
        if (thinned.count == 0 || !thinned.covers(id)) {
            thinned = Objects.requireNonNull(leafOf(id));
        }
        thinned.set(id, null);
        prune(thinned);
    }

    /** Visits the values from an id on, until the visitor returns false. */
    public void visitFrom(long firstId, Predicate<T> visitor) {
        visit(root, firstId, visitor);
    }

    @SuppressWarnings("unchecked")
    private boolean visit(Node node, long firstId, Predicate<T> visitor) {
        long first = firstId <= node.firstId ? 0 : (firstId - node.firstId) >>> node.shift;
        for (long i = first; i < WIDTH; i++) {
            Object child = node.child((int) i);
            if (child != null && !(node.shift == 0 ? visitor.test((T) child) : visit((Node) child, firstId, visitor))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Node leafOf(long id) {
        Node node = root;
        if (!node.covers(id)) {
            return null;
        }
        while (node != null && node.shift > 0) {
            node = (Node) node.child(node.indexOf(id));
        }
        return node;
    }

    private Node makeLeaf(long id) {
        Node node = root;
        while (!node.covers(id)) {
            Node above = new Node(node.shift + BITS, 0, null);
            above.set(0, node);
            node.parent = above;
            node = above;
            root = above;
        }
        while (node.shift > 0) {
            Node child = (Node) node.child(node.indexOf(id));
            if (child == null) {
                child = new Node(node.shift - BITS, id & -(1L << node.shift), node);
                node.set(id, child);
            }
            node = child;
        }
        return node;
    }

    private void prune(Node leaf) {
        for (Node node = leaf; node.count == 0 && node != latest && node.parent != null; node = node.parent) {
            node.parent.set(node.firstId, null);
        }
    }
}
