package dev.eces.bench.ticks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A result in bytes. JMH sums each counter over iterations and forks, so the table divides one by the other. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Bytes {
    public long bytes;
    public long entities;
}
