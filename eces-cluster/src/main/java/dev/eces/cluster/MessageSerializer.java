package dev.eces.cluster;

import org.apache.pekko.serialization.JSerializer;
import org.jspecify.annotations.Nullable;

/** Shows Pekko the {@link Wire} format. */
final class MessageSerializer extends JSerializer {
    private static final int IDENTIFIER = 7355;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    public byte[] toBinary(Object message) {
        return Wire.encode((Message) message);
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
        return Wire.decode(bytes);
    }
}
