package dev.eces.core.contract.core;

import java.io.IOException;
import java.io.InputStream;

/** Defines its own copy of one class and of the classes nested in it, as a redeployed application would. */
final class ThrowAwayLoader extends ClassLoader {
    private final String prefix;

    ThrowAwayLoader(Class<?> outer) {
        super(outer.getClassLoader());
        prefix = outer.getName();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(prefix)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
