package dev.eces.spring.worlds;

/** The named world was never created, or has been deleted. Nothing ran in it. */
public class NoSuchWorldException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates one whose message names the world and the way out. */
    public NoSuchWorldException(String message) {
        super(message);
    }
}
