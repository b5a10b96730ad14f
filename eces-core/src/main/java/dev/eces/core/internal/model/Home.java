package dev.eces.core.internal.model;

/** A world as its entities know it: an identity, and no more. */
public interface Home {}
