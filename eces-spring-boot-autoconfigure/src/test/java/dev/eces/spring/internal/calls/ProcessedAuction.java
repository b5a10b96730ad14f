package dev.eces.spring.internal.calls;

import dev.eces.spring.internal.calls.CallsAotProcessorTest.Receipt;
import java.io.IOException;
import java.util.List;

/** Only the AOT test may use it, since a proxy class is generated once in a JVM. Top-level, so that it can be loaded alone. */
public class ProcessedAuction {
    public Receipt bid(String bidder) throws IOException {
        return new Receipt(List.of());
    }
}
