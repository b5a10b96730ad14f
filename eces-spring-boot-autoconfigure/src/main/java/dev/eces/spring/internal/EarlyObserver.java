package dev.eces.spring.internal;

import dev.eces.core.spi.WorldObserver;

/**
 * A bean that observes the context's controller from the moment it exists. It is made while the controller bean is
 * still in creation, so it must not need other beans to be constructed.
 */
public interface EarlyObserver extends WorldObserver {}
