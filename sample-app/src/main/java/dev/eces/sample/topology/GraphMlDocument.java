package dev.eces.sample.topology;

import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UnsupportedEncodingException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.LocatorImpl;

/** The graphs, nodes and edges of a GraphML file, each with its data. No schema is checked: real files break it. */
final class GraphMlDocument extends DefaultHandler2 {

    /** The data name for the text that yEd draws on a node, which it keeps inside the node's graphics. */
    static final String DRAWN_LABEL = "y:nodelabel";

    private final List<Item> items = new ArrayList<>();
    private final Deque<Item> open = new ArrayDeque<>();
    private final Map<String, String> namesByKey = new HashMap<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private Locator locator = new LocatorImpl();
    private int depthInData;

    private GraphMlDocument() {}

    static GraphMlDocument parse(byte[] bytes) throws SAXException, IOException {
        GraphMlDocument document = new GraphMlDocument();
        try {
            SAXParser parser = SAXParserFactory.newDefaultNSInstance().newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", document);
            // With no DOCTYPE nothing can expand, and these limits would only count the "&lt;" in yEd's images.
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            parser.parse(decode(bytes), document);
        } catch (UnsupportedEncodingException e) {
            throw new SAXException("its encoding, " + e.getMessage() + ", is unknown. Save it as UTF-8.", e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return document;
    }

    /** A byte-order mark outranks the declaration, which editors leave as it was when they change the encoding. */
    private static InputSource decode(byte[] bytes) throws SAXException {
        for (String encoding : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")) {
            Charset charset = Charset.forName(encoding);
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(mark, 0, mark.length, bytes, 0, Math.min(mark.length, bytes.length))) {
                try {
                    ByteBuffer rest = ByteBuffer.wrap(bytes, mark.length, bytes.length - mark.length);
                    return new InputSource(
                            new StringReader(charset.newDecoder().decode(rest).toString()));
                } catch (CharacterCodingException e) {
                    throw new SAXException("it starts as " + encoding + " but is not. Save it as UTF-8.", e);
                }
            }
        }
        return new InputSource(new ByteArrayInputStream(bytes));
    }

    List<Item> items(String element) {
        return items.stream().filter(item -> item.element.equals(element)).toList();
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) throws SAXException {
        throw new SAXParseException("a DOCTYPE is not allowed, since it can pull in other files. Remove it.", locator);
    }

    @Override
    public void fatalError(SAXParseException e) throws SAXException {
        String advice = e.getException() instanceof CharConversionException
                ? " Save the file as UTF-8, or name its encoding in the XML declaration."
                : "";
        throw new SAXParseException(
                "it is not well-formed XML. " + e.getMessage() + advice, null, null, e.getLineNumber(), -1);
    }

    @Override
    public void startElement(String uri, String element, String qualified, Attributes attributes) throws SAXException {
        if (depthInData > 0) {
            depthInData++;
            if (isDrawnLabel(element)) {
                text.setLength(0);
            }
            return;
        }
        Item item = new Item(element, attributes);
        if (open.isEmpty() && !element.equals("graphml")) {
            throw item.error("it is not GraphML: the root element is <" + element + ">, not <graphml>.");
        }
        switch (element) {
            case "graph", "node", "edge" -> items.add(item);
            case "key" -> namesByKey.put(item.attribute("id"), item.keyName());
            case "data", "default" -> depthInData = 1;
            case "hyperedge" -> throw item.error("a hyperedge is no link. Replace it with a node and edges.");
            default -> {}
        }
        open.push(item);
        text.setLength(0);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String element, String qualified) throws SAXException {
        if (depthInData > 1) {
            depthInData--;
            if (isDrawnLabel(element)) {
                Item data = open.pop();
                keepText(open.element().data, DRAWN_LABEL);
                open.push(data);
            }
            return;
        }
        depthInData = 0;
        Item item = open.pop();
        if (element.equals("data")) {
            String key = item.attribute("key");
            keepText(open.element().data, namesByKey.getOrDefault(key, fold(key)));
        } else if (element.equals("default")) {
            Item key = open.element();
            keepText(defaults, Objects.requireNonNullElse(key.attributes.getValue("for"), "all") + " " + key.keyName());
        }
    }

    private void keepText(Map<String, String> values, String name) {
        String value = text.toString().strip().replaceAll("\\s+", " ");
        text.setLength(0);
        if (!value.isEmpty()) {
            values.putIfAbsent(name, value);
        }
    }

    private static boolean isDrawnLabel(String element) {
        return element.equals("NodeLabel") || element.equals("Label.Text");
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** One element of the file. */
    final class Item {
        private final String element;
        private final Attributes attributes;
        private final int line = locator.getLineNumber();
        private final Map<String, String> data = new HashMap<>();

        private Item(String element, Attributes attributes) {
            this.element = element;
            this.attributes = new AttributesImpl(attributes);
        }

        String attribute(String name) throws SAXException {
            String value = attributes.getValue(name);
            if (value == null) {
                throw error("<" + element + "> has no " + name + " attribute.");
            }
            return value;
        }

        /** The item's own value under this {@code attr.name}, in any letter case, or else its key's default. */
        Optional<String> data(String name) {
            return Optional.ofNullable(data.get(fold(name)))
                    .or(() -> Optional.ofNullable(defaults.get(element + " " + fold(name))))
                    .or(() -> Optional.ofNullable(defaults.get("all " + fold(name))));
        }

        SAXException error(String cause) {
            return new SAXParseException(cause, null, null, line, -1);
        }

        private String keyName() throws SAXException {
            return fold(Objects.requireNonNullElse(attributes.getValue("attr.name"), attribute("id")));
        }
    }
}
