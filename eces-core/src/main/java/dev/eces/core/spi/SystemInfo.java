package dev.eces.core.spi;

import java.util.List;

/** A registered {@code RootSystem} or {@code EntitySystem} (the real object, not a proxy) and its listeners. */
public record SystemInfo(Object system, List<ListenerInfo> listeners) {}
