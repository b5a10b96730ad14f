package dev.eces.spring.internal.worlds;

/** Marks a bean post-processor that serves only its own context, and that named worlds do not share. */
public interface OfOneContext {}
