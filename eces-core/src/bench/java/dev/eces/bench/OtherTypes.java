package dev.eces.bench;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.dynamic.scaffold.TypeValidation;

/** Generates the hundreds of component types that a large program has and a workload does not touch. */
public final class OtherTypes {
    private static int generated;

    private OtherTypes() {}

    /** Returns new, empty subtypes of the base, which repeat its annotations. */
    public static <T> List<Class<? extends T>> extending(Class<T> base, int count) {
        List<Class<? extends T>> types = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            types.add(load(subtype(base).annotateType(base.getDeclaredAnnotations())));
        }
        return types;
    }

    public static <T> T instanceOf(Class<T> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot instantiate " + type, e);
        }
    }

    static synchronized <T> DynamicType.Builder<T> subtype(Class<T> base) {
        String name = OtherTypes.class.getPackageName() + ".Other" + generated++;
        return new ByteBuddy().with(TypeValidation.DISABLED).subclass(base).name(name);
    }

    static <T> Class<? extends T> load(DynamicType.Builder<T> type) {
        return type.make()
                .load(OtherTypes.class.getClassLoader(), ClassLoadingStrategy.UsingLookup.of(MethodHandles.lookup()))
                .getLoaded();
    }
}
