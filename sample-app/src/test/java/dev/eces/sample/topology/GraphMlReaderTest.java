package dev.eces.sample.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.sample.Zoo;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.StringUtils;

class GraphMlReaderTest {

    private static final String CLEAN = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d0" for="graph" attr.name="label" attr.type="string"/>
              <key id="d1" for="node" attr.name="label" attr.type="string"/>
              <key id="d2" for="node" attr.name="Latitude" attr.type="double"/>
              <key id="d3" for="node" attr.name="Longitude" attr.type="double"/>
              <key id="d4" for="edge" attr.name="LinkSpeedRaw" attr.type="integer"/>
              <graph edgedefault="undirected">
                <data key="d0">Alps</data>
                <node id="z"><data key="d1">Zürich</data><data key="d2">47.4</data><data key="d3">8.5</data></node>
                <node id="g"><data key="d1">Genève</data></node>
                <edge source="z" target="g"><data key="d4">2500000000.0</data></edge>
              </graph>
            </graphml>
            """;
    private static final Topology ALPS = new Topology(
            "Alps",
            List.of(new Site("z", "Zürich", 47.4, 8.5), new Site("g", "Genève", null, null)),
            List.of(new Cable("z", "g", 2_500)));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32BE", "ISO-8859-1", "windows-1252", "IBM500"})
    void declaredEncodingIsFollowed(String encoding) throws IOException {
        assertThat(read(CLEAN.replace("UTF-8", encoding).getBytes(Charset.forName(encoding))))
                .isEqualTo(ALPS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void byteOrderMarkOutranksAStaleDeclaration(String encoding) throws IOException {
        String text = "\uFEFF" + CLEAN.replace("UTF-8", "ISO-8859-1");
        assertThat(read(text.getBytes(Charset.forName(encoding)))).isEqualTo(ALPS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"None", "none", "null", "NaN", "nan"})
    void labelThatStandsForAMissingValueGivesWayToTheId(String missing) throws IOException {
        assertThat(read(CLEAN.replace("Genève", missing)).sites())
                .extracting(Site::label)
                .containsExactly("Zürich", "g");
    }

    @Test
    void networkLabelledNoneIsNamedAsOneWithoutALabel() throws IOException {
        assertThat(read(CLEAN.replace("Alps", "None")).name())
                .isEqualTo(
                        read(CLEAN.replace("<data key=\"d0\">Alps</data>", "")).name());
    }

    @Test
    void townOfNanKeepsItsName() throws IOException {
        assertThat(read(CLEAN.replace("Genève", "Nan")).sites())
                .extracting(Site::label)
                .contains("Nan");
    }

    @ParameterizedTest
    @CsvSource({"Latitude,LATITUDE", "Longitude,longitude", "label,Label", "LinkSpeedRaw,linkspeedraw"})
    void dataIsFoundInAnyLetterCase(String name, String spelling) throws IOException {
        assertThat(read(CLEAN.replace(name, spelling))).isEqualTo(ALPS);
    }

    @Test
    void lineEndsIndentationAndEscapesChangeNothing() throws IOException {
        String text = CLEAN.replace("47.4", "\n   47.4\n")
                .replace("Zürich", "Z&#252;<!-- split -->rich")
                .replace("Genève", "<![CDATA[Genève]]>")
                .replace("\n", "\r\n");
        assertThat(read(text)).isEqualTo(ALPS);
    }

    @Test
    void namespaceMayBePrefixedOrAbsent() throws IOException {
        assertThat(read(CLEAN.replaceAll("<(/?)(\\w)", "<$1g:$2").replace("xmlns=", "xmlns:g=")))
                .isEqualTo(ALPS);
        assertThat(read(CLEAN.replaceAll(" xmlns=\"[^\"]*\"", ""))).isEqualTo(ALPS);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1000000,1", "1000001,2", "155.52E6,156", "1e+10,10000", "4e15,4000000000", "'',1000", "nan,1000"
    })
    void speedIsRoundedUpToWholeMegabits(String bitsPerSecond, long mbps) throws IOException {
        assertThat(read(CLEAN.replace("2500000000.0", bitsPerSecond)).cables())
                .containsExactly(new Cable("z", "g", mbps));
    }

    @Test
    void keyDefaultsFillGapsInTheirOwnKindOfElement() throws IOException {
        Topology topology = read("""
                <graphml>
                  <key id="s" for="edge" attr.name="LinkSpeedRaw"><desc>bit/s</desc><default>1e8</default></key>
                  <key id="e" for="edge" attr.name="label"><default>fibre</default></key>
                  <key id="x" attr.name="Longitude"><default>3</default></key>
                  <key id="y" for="node" attr.name="Latitude"/>
                  <graph>
                    <node id="a"><data key="y">5</data></node><node id="b"/>
                    <edge source="a" target="b"/>
                    <edge source="a" target="b"><data key="s">2e8</data></edge>
                  </graph>
                </graphml>
                """);
        assertThat(topology.sites()).containsExactly(new Site("a", "a", 5.0, 3.0), new Site("b", "b", null, null));
        assertThat(topology.cables()).extracting(Cable::capacityMbps).containsExactly(100L, 200L);
    }

    @Test
    void parallelLinksStayAndSelfLoopsGo() throws IOException {
        Topology topology = read("""
                <graphml><graph edgedefault="directed">
                  <edge source="a" target="b"/><edge source="b" target="a"/><edge source="a" target="a"/>
                  <node id="a"/><node id="b"/><node id="alone"/>
                </graph></graphml>
                """);
        assertThat(topology.name()).isEqualTo("net");
        assertThat(topology.sites()).extracting(Site::id).containsExactly("a", "b", "alone");
        assertThat(topology.cables()).containsExactly(new Cable("a", "b", 1_000), new Cable("b", "a", 1_000));
    }

    @Test
    void yedLabelsComeFromTheGraphicsAndGroupsAreFlattened() throws IOException {
        Topology topology = read("""
                <?xml version="1.0" encoding="UTF-8" standalone="no"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
                  <key for="node" id="d5" attr.name="Label" attr.type="string"><default/></key>
                  <key for="node" id="d6" yfiles.type="nodegraphics"/>
                  <key for="graphml" id="d7" yfiles.type="resources"/>
                  <graph edgedefault="directed" id="G">
                    <node id="n0"><data key="d6"><y:ShapeNode>
                      <y:Geometry x="10" y="20"/><y:NodeLabel hasText="false"/>
                      <y:NodeLabel>Core
                router<y:LabelModel><y:SmartNodeLabelModel distance="4.0"/></y:LabelModel></y:NodeLabel>
                    </y:ShapeNode></data></node>
                    <node id="n1" yfiles.foldertype="group">
                      <graph id="n1:"><node id="n1::n0">
                        <data key="d6"><y:ShapeNode><y:NodeLabel>drawn</y:NodeLabel></y:ShapeNode></data>
                        <data key="d5">Switch</data>
                      </node></graph>
                      <data key="d5">Rack</data>
                    </node>
                    <edge id="e0" source="n0" target="n1::n0"/>
                  </graph>
                  <data key="d7"><y:Resources><y:Resource id="1">%s<node id="icon"/></y:Resource></y:Resources></data>
                </graphml>
                """.formatted("&lt;g/&gt;".repeat(60_000)));
        assertThat(topology.sites()).extracting(Site::label).containsExactly("Core router", "Rack", "Switch");
        assertThat(topology.cables()).containsExactly(new Cable("n0", "n1::n0", 1_000));
    }

    @Test
    void gephiLayoutAndEdgeLabelsAreIgnored() throws IOException {
        assertThat(read("""
                <?xml version="1.0" encoding="UTF-8"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                <key attr.name="label" attr.type="string" for="node" id="label"/>
                <key attr.name="Edge Label" attr.type="string" for="edge" id="edgelabel"/>
                <key attr.name="weight" attr.type="double" for="edge" id="weight"/>
                <key attr.name="x" attr.type="float" for="node" id="x"/>
                <key attr.name="latitude" attr.type="double" for="node" id="latitude"/>
                <key attr.name="longitude" attr.type="double" for="node" id="longitude"/>
                <graph edgedefault="undirected">
                <node id="0"><data key="label">Quito</data><data key="x">-311.5</data>
                <data key="latitude">-0.2</data><data key="longitude">-78.5</data></node>
                <node id="1"><data key="label">Quito</data><data key="latitude">null</data></node>
                <edge id="7" source="0" target="1"><data key="edgelabel">a</data><data key="weight">3.0</data></edge>
                </graph></graphml>
                """))
                .isEqualTo(new Topology(
                        "net",
                        List.of(new Site("0", "Quito", -0.2, -78.5), new Site("1", "Quito", null, null)),
                        List.of(new Cable("0", "1", 1_000))));
    }

    @Test
    void networkxMayUseTwoKeysForOneNameAndRepeatEdgeIds() throws IOException {
        assertThat(read("""
                <?xml version='1.0' encoding='utf-8'?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="d2" for="edge" attr.name="LinkSpeedRaw" attr.type="long" />
                  <key id="d1" for="edge" attr.name="LinkSpeedRaw" attr.type="double" />
                  <key id="d0" for="graph" attr.name="name" attr.type="string" />
                  <graph edgedefault="undirected">
                    <node id="(0, 0)" /><node id="New York" />
                    <edge source="(0, 0)" target="New York" id="0"><data key="d1">1e+16</data></edge>
                    <edge source="New York" target="(0, 0)" id="0"><data key="d2">34000000</data></edge>
                    <data key="d0">grid</data>
                  </graph>
                </graphml>
                """))
                .isEqualTo(new Topology(
                        "grid",
                        List.of(new Site("(0, 0)", "(0, 0)", null, null), new Site("New York", "New York", null, null)),
                        List.of(
                                new Cable("(0, 0)", "New York", 10_000_000_000L),
                                new Cable("New York", "(0, 0)", 34))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            </graph>     | ''                   | line 14: it is not well-formed XML
            graphml      | gexf                 | line 2: it is not GraphML: the root element is <gexf>
            id="g"       | id="z"               | line 11: a second node has the id "z"
            id="g"       | ''                   | line 11: <node> has no id attribute
            target="g"   | target="x"           | line 12: an edge ends at "x", which is no node's id
            47.4         | 47,4                 | line 10: Latitude is "47,4". Write a plain number
            2500000000.0 | 10d                  | line 12: LinkSpeedRaw is "10d"
            2500000000.0 | -1                   | line 12: LinkSpeedRaw is -1.0, but must be between 0 and 1e18
            2500000000.0 | 1e30                 | line 12: LinkSpeedRaw is 1.0E30, but must be between 0 and 1e18
            </graph>     | <hyperedge/></graph> | line 13: a hyperedge is no link
            node         | port                 | it has no nodes
            UTF-8        | Runic                | its encoding, Runic, is unknown
            """)
    void brokenFileIsRefusedWithItsNameAndTheCause(String good, String bad, String cause) {
        assertRefused(CLEAN.replace(good, bad).getBytes(UTF_8), cause);
    }

    @Test
    void emptyFileIsRefused() {
        assertRefused(new byte[0], "it is empty");
    }

    @Test
    void bytesThatContradictTheEncodingAreRefusedRatherThanGuessed() {
        assertRefused(CLEAN.getBytes(ISO_8859_1), "name its encoding in the XML declaration");
        assertRefused(("\u00EF\u00BB\u00BF" + CLEAN).getBytes(ISO_8859_1), "it starts as UTF-8 but is not");
    }

    @Test
    void doctypeIsRefused() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "Bern");
        String doctype = "<!DOCTYPE graphml [<!ENTITY city SYSTEM \"" + other.toUri() + "\">]>";
        String text = CLEAN.replace("<graphml", doctype + "<graphml").replace("Genève", "&city;");
        assertRefused(text.getBytes(UTF_8), "line 2: a DOCTYPE is not allowed");
    }

    @Test
    void sixteenMegabytesLoadAndOneByteMoreDoesNot() throws IOException {
        String full = CLEAN + " ".repeat(16 * 1024 * 1024 - CLEAN.getBytes(UTF_8).length);
        assertThat(read(full)).isEqualTo(ALPS);
        assertRefused((full + " ").getBytes(UTF_8), "it is larger than 16 MB");
    }

    @Test
    void missingFileAndFolderAreRefused() {
        assertThatThrownBy(() -> GraphMlReader.read(new FileSystemResource(folder.resolve("gone.graphml"))))
                .hasMessageContainingAll("gone.graphml", "there is no such file");
        assertThatThrownBy(() -> GraphMlReader.read(new FileSystemResource(folder)))
                .isInstanceOf(TopologyException.class)
                .hasMessageContaining(folder.toString());
    }

    @Test
    @EnabledIfSystemProperty(named = "topologies", matches = ".+")
    void everyFileInTheZooFolderLoadsWithAllItsNodes() throws IOException {
        try (Stream<Path> files = Files.list(Zoo.folder())) {
            assertThat(files.filter(file -> file.toString().endsWith(".graphml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(GraphMlReader.read(new FileSystemResource(file))
                                    .sites())
                            .hasSize(StringUtils.countOccurrencesOf(Files.readString(file, ISO_8859_1), "<node ")));
        }
    }

    private void assertRefused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(TopologyException.class)
                .hasMessageContainingAll(folder.resolve("net.graphml").toString(), cause);
    }

    private Topology read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private Topology read(byte[] bytes) throws IOException {
        return GraphMlReader.read(new FileSystemResource(Files.write(folder.resolve("net.graphml"), bytes)));
    }

    @Test
    void endlessLabelIsCutAndEndlessIdIsRefused() throws IOException {
        String endless = "x".repeat(6_000);
        String node = "<graphml><graph><node id='%s'><data key='label'>%s</data></node></graph></graphml>";

        assertThat(read(node.formatted("a", endless)).sites().get(0).label()).hasSizeBetween(5_000, 5_020);
        assertRefused(node.formatted(endless, "a").getBytes(UTF_8), "id has more than 5000 characters");
    }
}
