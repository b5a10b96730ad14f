package dev.eces.values.internal;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** An enum, by its constant's name. */
final class EnumCodec extends ScalarCodec {
    private final Map<String, Object> constants = new HashMap<>();

    EnumCodec(Class<?> type, Site site) {
        super(type);
        for (Object constant : type.getEnumConstants()) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
        for (Field field : type.getDeclaredFields()) {
            if (field.isEnumConstant()) {
                Object constant = Objects.requireNonNull(constants.get(field.getName()));
                for (String alias : Reflection.aliases(field)) {
                    Object other = constants.putIfAbsent(alias, constant);
                    if (other != null && !other.equals(constant)) {
                        throw site.refuse(
                                "is a " + type.getName() + ", in which two constants answer to " + alias,
                                "Remove that name from @JsonAlias.");
                    }
                }
            }
        }
    }

    @Override
    String text(Object value, JsonText out) {
        return ((Enum<?>) type.cast(value)).name();
    }

    @Override
    Object parse(String text, JsonSource in) {
        Object constant = constants.get(text);
        if (constant == null) {
            throw new Misfit(
                    "has the stored constant " + text + ", which " + type.getSimpleName() + " lacks",
                    "Put the constant back, or put @JsonAlias(\"" + text + "\") on the one that replaces it.");
        }
        return constant;
    }
}
