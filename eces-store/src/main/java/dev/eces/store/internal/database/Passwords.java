package dev.eces.store.internal.database;

import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps passwords out of what drivers and pools say: those it was told of, and whatever looks like one in a URL. */
final class Passwords {
    private static final Pattern PARAMETER = Pattern.compile("(?i)(password=)[^&\\s]*");
    private static final Pattern BEFORE_HOST = Pattern.compile("(//[^/:@\\s]*:)[^\\s?]*@");
    private static final int DEEPEST_CAUSE = 8;

    private final List<String> known;

    Passwords(List<String> known) {
        this.known = known.stream().filter(password -> !password.isEmpty()).toList();
    }

    String hide(String text) {
        String hidden = text;
        for (String password : known) {
            hidden = hidden.replace(password, "***");
        }
        return BEFORE_HOST
                .matcher(PARAMETER.matcher(hidden).replaceAll("$1***"))
                .replaceAll("$1***@");
    }

    /** Returns a copy of a failure and its causes, as a message cannot be changed in place. */
    SQLException hide(Throwable failure) {
        return copy(failure, DEEPEST_CAUSE);
    }

    private SQLException copy(Throwable failure, int depth) {
        Throwable cause = failure.getCause();
        SQLException copy = new SQLException(
                hide(failure.toString()),
                stateOf(failure),
                failure instanceof SQLException sql ? sql.getErrorCode() : 0,
                cause == null || depth == 0 ? null : copy(cause, depth - 1));
        copy.setStackTrace(failure.getStackTrace());
        return copy;
    }

    private static @Nullable String stateOf(Throwable failure) {
        return failure instanceof SQLException sql ? sql.getSQLState() : null;
    }
}
