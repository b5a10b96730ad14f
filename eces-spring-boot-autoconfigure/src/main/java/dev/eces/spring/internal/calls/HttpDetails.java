package dev.eces.spring.internal.calls;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Copies what an exception says of an HTTP response. This one is for an application without spring-web. */
interface HttpDetails {
    String ERROR_RESPONSE = "org.springframework.web.ErrorResponseException";

    static HttpDetails available() {
        return ClassUtils.isPresent(ERROR_RESPONSE, HttpDetails.class.getClassLoader())
                ? SpringWebDetails.create()
                : new HttpDetails() {};
    }

    default void capture(Throwable failure, Map<String, String> properties, int largest) {}

    /** Returns what a constructor's parameter of this type gets, if it is about the response. */
    default @Nullable Object argument(Class<?> type, Thrown.Part part) {
        return null;
    }

    /** Gives a rebuilt exception the rest, and returns whether it now stands for the same response. */
    default boolean restore(Throwable made, Thrown.Part part) {
        return true;
    }

    /** Returns one of Spring's own classes with the same response, for a subclass that cannot be rebuilt. */
    default @Nullable Throwable standIn(Thrown.Part part, @Nullable Throwable cause) {
        return null;
    }
}
