package dev.eces.core.contract.support;

import dev.eces.core.Component;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentBelongsTo;

/** The component types that the contract tests share. A to D have a slot each; the shapes share one. */
public final class Components {
    private Components() {}

    public static class Valued extends Component {
        public int value;
    }

    public static class A extends Valued {}

    public static class B extends Valued {}

    public static class C extends Valued {}

    public static class D extends Valued {}

    @ComponentBelongsTo(system = NeverRegistered.class)
    public static class Shape extends Valued {}

    public static class Circle extends Shape {}

    public static class Square extends Shape {}

    public static class NeverRegistered extends RootSystem {}

    public static <V extends Valued> V valued(V component, int value) {
        component.value = value;
        return component;
    }
}
