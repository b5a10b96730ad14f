package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.calls.Thrown;
import dev.eces.spring.internal.worlds.Node;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WireTest {
    private static final Call CALL = new Call("w", "B", "m(int)", List.of("1"), Map.of("k", "v"), Map.of());
    private static final Message ASK = new Message.Ask(1, -2, new Request(Request.Kind.CALL, "w", CALL, true, 7));

    static Stream<Message> messages() {
        Thrown thrown = new Thrown(List.of(
                new Thrown.Part(
                        "E",
                        "no",
                        Map.of("status", "409"),
                        List.of(new Thrown.Frame("T", "m", "T.java", 7)),
                        -1,
                        false),
                new Thrown.Part("F", null, Map.of(), List.of(new Thrown.Frame("T", "m", null, -2)), 0, true)));
        Stream<Reply> replies = Stream.of(
                new Reply.Returned("\"é€😀\0\""),
                new Reply.Returned("half \ud83d a pair \ude00"),
                new Reply.Returned("x".repeat(100_000)),
                new Reply.Threw(thrown),
                new Reply.Unavailable("Why.", true),
                new Reply.Unavailable("Why.", false),
                new Reply.NoSuchWorld(),
                Node.LEFT);
        return Stream.concat(
                replies.map(reply -> new Message.Answer(1, 2, reply)),
                Stream.of(
                        ASK,
                        new Message.Ask(1, 2, new Request(Request.Kind.CREATE, "w", null, false, 7)),
                        new Message.Ask(1, 2, new Request(Request.Kind.DELETE, "w", null, false, 7)),
                        new Message.Locate(999),
                        new Message.Located(3, "door", Long.MIN_VALUE, 5),
                        new Message.Vouch(4),
                        new Message.Leaving("door", 4),
                        new Message.Closing("door", 4),
                        new Message.Verdict(true),
                        new Message.Part(1, 2, 3, new byte[] {4, 5}),
                        new Message.More(1, 2)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("messages")
    void messageArrivesAsItWasSentAlsoWithFieldsOfANewerVersion(Message message) {
        byte[] bytes = Wire.encode(message);

        assertThat(Wire.decode(bytes)).usingRecursiveComparison().isEqualTo(message);
        assertThat(Wire.decode(Arrays.copyOf(bytes, bytes.length + 9)))
                .usingRecursiveComparison()
                .isEqualTo(message);
        assertThatThrownBy(() -> Wire.decode(Arrays.copyOf(bytes, bytes.length - 1)))
                .isInstanceOf(RuntimeException.class);
    }

    @Test
    void bytesAndShardsStayAsRunningNodesKnowThem() {
        assertThat(HexFormat.of().formatHex(Wire.encode(ASK)))
                .isEqualTo("51" + "0000000000000001" + "fffffffffffffffe" + "43" + "0000000177" + "31" + "0000000142"
                        + "000000066d28696e7429" + "00000001" + "0000000131" + "00000001" + "000000016b" + "0000000176"
                        + "00000000" + "0000000000000007");
        assertThat(Shards.of("Aa")).isEqualTo(104);
    }

    @Test
    void requestOfANodeThatTellsNoOriginIsRead() {
        byte[] bytes = Wire.encode(ASK);

        assertThat(Wire.decode(Arrays.copyOf(bytes, bytes.length - Long.BYTES)))
                .isEqualTo(new Message.Ask(1, -2, new Request(Request.Kind.CALL, "w", CALL, true, Origin.UNKNOWN)));
    }

    @Test
    void answerOfAnUnknownKindMayHaveRunAndSuchARequestIsMarked() {
        int afterTheHead = 1 + 2 * Long.BYTES;
        byte[] answer = Wire.encode(new Message.Answer(1, 2, Node.LEFT));
        byte[] ask = Wire.encode(ASK);
        answer[afterTheHead] = 'z';
        ask[afterTheHead] = 'z';

        assertThat(((Message.Answer) Wire.decode(answer)).reply())
                .isInstanceOfSatisfying(Reply.Unavailable.class, reply -> assertThat(reply.mayHaveRun())
                        .isTrue());
        assertThat(((Message.Ask) Wire.decode(ask)).request().kind()).isEqualTo(Request.Kind.UNKNOWN);
    }
}
