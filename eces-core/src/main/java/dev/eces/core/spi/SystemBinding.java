package dev.eces.core.spi;

import java.lang.reflect.Method;

/** Chooses the object on which a system's method is called, so that a container's proxy can intercept it. */
@FunctionalInterface
public interface SystemBinding {

    /**
     * Returns what to call in place of a method of the system. Asked once for each method, on the thread that binds or
     * adds the system.
     *
     * @param method the most specific declaration in the system's class
     */
    Call resolve(Method method);

    /** A method with the same parameters as the system's, and the object to call it on. */
    record Call(Object receiver, Method method) {}
}
