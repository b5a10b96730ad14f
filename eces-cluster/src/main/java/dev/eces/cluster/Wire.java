package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.calls.Thrown;
import dev.eces.spring.internal.worlds.Node;

/**
 * Messages as bytes: a tag, and then the fields in order. Nodes of two versions meet in an upgrade, so a tag keeps its
 * meaning, and a new field goes at the end of its message, where an older reader passes over it.
 */
final class Wire {
    private Wire() {}

    static byte[] encode(Message message) {
        if (message instanceof Message.Encoded encoded) {
            return encoded.bytes();
        }
        WireWriter out = new WireWriter();
        if (message instanceof Message.Ask ask) {
            write(out.tag('Q').wide(ask.id()).wide(ask.deadline()), ask.request());
        } else if (message instanceof Message.Answer answer) {
            write(out.tag('A').wide(answer.id()).wide(answer.clock()), answer.reply());
        } else if (message instanceof Message.Locate locate) {
            out.tag('L').number(locate.shard());
        } else if (message instanceof Message.Located at) {
            out.tag('H').number(at.shard()).text(at.door()).wide(at.node()).wide(at.clock());
        } else if (message instanceof Message.Vouch vouch) {
            out.tag('V').wide(vouch.node());
        } else if (message instanceof Message.Leaving leaving) {
            out.tag('G').text(leaving.door()).wide(leaving.node());
        } else if (message instanceof Message.Closing closing) {
            out.tag('C').text(closing.door()).wide(closing.node());
        } else if (message instanceof Message.Verdict verdict) {
            out.tag('Y').flag(verdict.yes());
        } else if (message instanceof Message.Part part) {
            out.tag('P')
                    .wide(part.parcel())
                    .number(part.offset())
                    .number(part.total())
                    .bytes(part.bytes());
        } else if (message instanceof Message.More more) {
            out.tag('M').wide(more.parcel()).number(more.offset());
        }
        return out.toBytes();
    }

    /** Throws for bytes that are no message of this version. Pekko then logs and drops them, and keeps the connection. */
    static Message decode(byte[] bytes) {
        WireReader in = new WireReader(bytes);
        char tag = in.tag();
        return switch (tag) {
            case 'Q' -> new Message.Ask(in.wide(), in.wide(), request(in));
            case 'A' -> new Message.Answer(in.wide(), in.wide(), reply(in));
            case 'L' -> new Message.Locate(in.number());
            case 'H' -> new Message.Located(in.number(), in.text(), in.wide(), in.wide());
            case 'V' -> new Message.Vouch(in.wide());
            case 'G' -> new Message.Leaving(in.text(), in.wide());
            case 'C' -> new Message.Closing(in.text(), in.wide());
            case 'Y' -> new Message.Verdict(in.flag());
            case 'P' -> new Message.Part(in.wide(), in.number(), in.number(), in.bytes());
            case 'M' -> new Message.More(in.wide(), in.number());
            default ->
                throw new IllegalArgumentException(
                        "A message of the kind " + (int) tag + " is unknown here. Its sender may be a newer version.");
        };
    }

    private static void write(WireWriter out, Request request) {
        out.tag(request.kind().tag).text(request.world()).flag(request.fromAWorld());
        Call call = request.call();
        if (call != null) {
            out.text(call.bean())
                    .text(call.method())
                    .list(call.arguments(), out::text)
                    .map(call.mdc())
                    .map(call.trace());
        }
        out.wide(request.origin());
    }

    private static Request request(WireReader in) {
        Request.Kind kind = Request.Kind.of(in.tag());
        String world = in.text();
        boolean fromAWorld = in.flag();
        Call call = kind == Request.Kind.CALL
                ? new Call(world, in.text(), in.text(), in.list(in::text), in.map(), in.map())
                : null;
        return new Request(kind, world, call, fromAWorld, in.hasMore() ? in.wide() : Origin.UNKNOWN);
    }

    private static void write(WireWriter out, Reply reply) {
        if (reply instanceof Reply.Returned returned) {
            out.tag('R').text(returned.json());
        } else if (reply instanceof Reply.Threw threw) {
            out.tag('T').list(threw.thrown().parts(), part -> write(out, part));
        } else if (reply.equals(Node.LEFT)) {
            out.tag('L');
        } else if (reply instanceof Reply.Unavailable unavailable) {
            out.tag('U').text(unavailable.reason()).flag(unavailable.mayHaveRun());
        } else {
            out.tag('N');
        }
    }

    private static Reply reply(WireReader in) {
        return switch (in.tag()) {
            case 'R' -> new Reply.Returned(in.text());
            case 'T' -> new Reply.Threw(new Thrown(in.list(() -> part(in))));
            case 'L' -> Node.LEFT;
            case 'U' -> new Reply.Unavailable(in.text(), in.flag());
            case 'N' -> new Reply.NoSuchWorld();
            default ->
                new Reply.Unavailable(
                        "Its node is newer, and this one cannot read the answer. Finish the upgrade.", true);
        };
    }

    private static void write(WireWriter out, Thrown.Part part) {
        out.text(part.type())
                .optionalText(part.message())
                .map(part.properties())
                .list(part.stack(), frame -> out.text(frame.type())
                        .text(frame.method())
                        .optionalText(frame.file())
                        .number(frame.line()))
                .number(part.owner())
                .flag(part.suppressed());
    }

    private static Thrown.Part part(WireReader in) {
        return new Thrown.Part(
                in.text(),
                in.optionalText(),
                in.map(),
                in.list(() -> new Thrown.Frame(in.text(), in.text(), in.optionalText(), in.number())),
                in.number(),
                in.flag());
    }
}
