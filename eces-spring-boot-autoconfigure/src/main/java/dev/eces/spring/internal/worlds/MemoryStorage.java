package dev.eces.spring.internal.worlds;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The list of worlds where there is no store. */
public final class MemoryStorage implements WorldStorage, WorldStorage.Keeping {
    private final Set<String> names = ConcurrentHashMap.newKeySet();

    @Override
    public boolean isDurable() {
        return false;
    }

    @Override
    public @Nullable String ownWorld() {
        return null;
    }

    @Override
    public void workOn(Executor workers) {}

    @Override
    public boolean create(String world) {
        return names.add(world);
    }

    @Override
    public boolean exists(String world) {
        return names.contains(world);
    }

    @Override
    public List<String> names() {
        return List.copyOf(names);
    }

    @Override
    public boolean delete(String world) {
        return names.remove(world);
    }

    @Override
    public Keeping keep(NewWorld world, Runnable onStopped) {
        return this;
    }

    @Override
    public @Nullable String stopReason() {
        return null;
    }

    @Override
    public boolean flush() {
        return true;
    }

    @Override
    public void abandon() {}
}
