package dev.eces.spring.internal.calls;

import java.util.List;
import java.util.Map;

/**
 * A call on its way to a world. Nobody changes its list or its maps, and they hold no null.
 *
 * @param bean the name of the type that the caller asked for
 * @param method the name and the erased parameter types, as in {@code bid(java.lang.String,long)}
 * @param arguments each as JSON
 * @param trace empty if the caller is in none
 */
public record Call(
        String world,
        String bean,
        String method,
        List<String> arguments,
        Map<String, String> mdc,
        Map<String, String> trace) {}
