package dev.eces.core.internal.model;

import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.storage.Rows;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes {@link ImmutableArray}s, whose constructor users must not see. That class hands it over as it loads. */
public final class ReadOnly {
    /** The hidden constructor. */
    public interface Maker {
        <T> ImmutableArray<T> make(Rows<T> rows, Iterable<T> loops);
    }

    private static volatile @Nullable Maker maker;

    private ReadOnly() {}

    public static void install(Maker constructor) {
        maker = constructor;
    }

    /** For rows that change only by {@link Rows#replaceAll}. */
    public static <T> ImmutableArray<T> of(Rows<T> rows) {
        return of(rows, rows::iterator);
    }

    public static <T> ImmutableArray<T> of(Rows<T> rows, Iterable<T> loops) {
        if (maker == null) {
            try {
                MethodHandles.lookup().ensureInitialized(ImmutableArray.class);
            } catch (IllegalAccessException e) {
                throw new LinkageError("eces-core is incomplete", e);
            }
        }
        return Objects.requireNonNull(maker).make(rows, loops);
    }
}
