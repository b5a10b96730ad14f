package dev.eces.cluster;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * Sends messages of any length, where Pekko would drop one over its frame size. A long one goes in pieces, each when the
 * last has arrived, so that it neither fills a connection's queue nor holds up the messages behind it. Thread-safe.
 */
final class Parcels {
    /** Half of Pekko's frame. */
    static final int PIECE = 128 * 1024;

    private final AtomicLong numbers = new AtomicLong();
    private final Map<Long, Outgoing> outgoing = new ConcurrentHashMap<>();
    private final Map<Origin, Incoming> incoming = new ConcurrentHashMap<>();

    private record Outgoing(Message.Encoded whole, long since) {}

    private record Origin(ActorRef sender, long parcel) {}

    private record Incoming(ByteArrayOutputStream soFar, long since) {}

    void send(Message message, ActorRef to, ActorRef from) {
        Message.Encoded whole = new Message.Encoded(Wire.encode(message));
        if (whole.bytes().length <= PIECE) {
            to.tell(whole, from);
        } else {
            long parcel = numbers.incrementAndGet();
            outgoing.put(parcel, new Outgoing(whole, System.nanoTime()));
            sendMore(new Message.More(parcel, 0), to, from);
        }
    }

    void sendMore(Message.More wish, ActorRef to, ActorRef from) {
        Outgoing parcel = outgoing.get(wish.parcel());
        if (parcel != null) {
            byte[] bytes = parcel.whole().bytes();
            int end = Math.min(wish.offset() + PIECE, bytes.length);
            if (end == bytes.length) {
                outgoing.remove(wish.parcel());
            }
            byte[] piece = Arrays.copyOfRange(bytes, wish.offset(), end);
            to.tell(new Message.Part(wish.parcel(), wish.offset(), bytes.length, piece), from);
        }
    }

    /** Returns the message once it is whole. */
    @Nullable
    Message receive(Message.Part part, ActorRef sender, ActorRef self) {
        Origin origin = new Origin(sender, part.parcel());
        Incoming parcel = part.offset() == 0
                ? new Incoming(new ByteArrayOutputStream(), System.nanoTime())
                : incoming.remove(origin);
        if (parcel == null) {
            return null;
        }
        parcel.soFar().writeBytes(part.bytes());
        if (parcel.soFar().size() >= part.total()) {
            return Wire.decode(parcel.soFar().toByteArray());
        }
        incoming.put(origin, parcel);
        sender.tell(new Message.More(part.parcel(), parcel.soFar().size()), self);
        return null;
    }

    /** Forgets those that nobody waits for any more, as when a piece was lost. */
    void dropOlderThan(Duration age) {
        long now = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(age);
        outgoing.values().removeIf(parcel -> now - parcel.since() > nanos);
        incoming.values().removeIf(parcel -> now - parcel.since() > nanos);
    }
}
