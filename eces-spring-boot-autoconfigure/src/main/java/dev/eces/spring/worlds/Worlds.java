package dev.eces.spring.worlds;

import java.util.List;

/**
 * The application's named worlds, wherever they run. Any thread may call it, from the end of the context's start-up on.
 * The library implements this interface; users do not.
 *
 * <p>A name has 1 to 200 characters and no control character, and is not that of the context's own stored world. Any
 * other is refused with an {@link IllegalArgumentException}. What goes to a world blocks up to {@code
 * eces.worlds.call-timeout}, and throws {@link WorldUnavailableException} if it gets no answer.
 */
public interface Worlds {

    /** Creates a world, which is running when this returns. Returns false if it exists. */
    boolean create(String world);

    /** Lets a world's running calls end, and deletes it with its stored data. Returns false if there was none. */
    boolean delete(String world);

    /** Returns the names of all worlds, open or not, sorted. */
    List<String> names();

    /**
     * Returns a proxy whose public methods run on a world's instance of a {@link PerWorld} bean: each call at most once,
     * on another thread, and with copies of its arguments. They throw {@link NoSuchWorldException} if the world does not
     * exist then. A proxy is cheap, and may be kept and shared.
     *
     * @param bean the bean's class, or one of its interfaces
     * @throws IllegalArgumentException if it is no per-world bean, or has a public method that cannot be called so
     */
    <T> T in(String world, Class<T> bean);
}
