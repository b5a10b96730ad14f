package dev.eces.spring.endpoint;

/** A request that gets an error status, with a message for the client. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    private final int status;

    Refusal(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static String quote(String input) {
        return "'" + ValueSnapshot.cut(input, LONGEST_QUOTE) + "'";
    }

    Replies.Problem problem() {
        return new Replies.Problem(status, String.valueOf(getMessage()));
    }
}
