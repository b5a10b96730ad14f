package dev.eces.bench;

import org.openjdk.jmh.annotations.Fork;

/** A trial of a million entities, with a heap to match. */
@Fork(
        value = 2,
        jvmArgs = {"-Xms1g", "-Xmx1g"})
public abstract class GrownTrial extends Trial {}
