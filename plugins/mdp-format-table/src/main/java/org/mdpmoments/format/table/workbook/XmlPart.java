package org.mdpmoments.format.table.workbook;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.format.table.cell.Row;

/** Walks the elements of one XML file in a workbook, within limits on size and depth, and without any DTD. */
final class XmlPart implements Closeable {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_TOKEN = 1 << 20;
    private static final long ALWAYS_ALLOWED = 64L << 20;
    private static final int MAX_RATIO = 100;
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private final String file;
    private final Metered text;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(String file, InputStream in, long packedSize) throws IOException {
        this.file = file;
        text = new Metered(decode(in), Math.max(ALWAYS_ALLOWED, MAX_RATIO * packedSize));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Size and depth are metered here. On Java 25, the parser's own limits refuse a sheet with many "&amp;".
        factory.setProperty("jdk.xml.maxElementDepth", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try {
            xml = factory.createXMLStreamReader(text);
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    // Left to the parser, a bad byte would be printed to standard error.
    private static Reader decode(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        in.mark(1);
        int first = in.read();
        in.reset();
        in.skipNBytes(first == 0xEF ? 3 : 0);
        return new InputStreamReader(
                in, (first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder());
    }

    int depth() {
        return depth;
    }

    /** Moves to the next element anywhere inside the one at this depth; false once that one ends. 0 is the file. */
    boolean nextWithin(int parentDepth) {
        while (true) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT || depth < parentDepth) {
                return false;
            }
        }
    }

    private int advance() {
        try {
            text.sinceEvent = 0;
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (depth > MAX_DEPTH || event == XMLStreamConstants.DTD) {
                throw InputException.in(file, "the workbook has a DTD, or XML nested past the limit of " + MAX_DEPTH);
            }
            return event;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** The attribute of the current element, in any namespace; empty if there is none. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The whole number in an attribute of the current element. */
    int number(String name, int ifAbsent) {
        return attribute(name).isEmpty() ? ifAbsent : index(attribute(name));
    }

    /** Reads the current element to its end, and returns its text without the phonetic guides of East Asian names. */
    String content() {
        StringBuilder content = new StringBuilder();
        int own = depth;
        boolean inText = is("v");
        boolean inGuide = false;
        for (int event = advance(); depth >= own; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                inGuide = depth == own + 1 ? is("rPh") : inGuide;
                inText = is("t") && !inGuide;
            }
            inText &= event != XMLStreamConstants.END_ELEMENT;
            append(content, inText);
        }
        return content.indexOf("_x") < 0
                ? content.toString()
                : ESCAPE.matcher(content)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Reads an OpenDocument cell to its end, and returns the text of its paragraphs, without its comment. */
    String paragraphs() {
        StringBuilder content = new StringBuilder();
        int own = depth;
        boolean inParagraph = false;
        for (int event = advance(); depth >= own; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                inParagraph = depth == own + 1 ? is("p") : inParagraph;
                content.append(inParagraph && (is("p") || is("s") || is("tab")) ? " " : "");
            }
            append(content, inParagraph && depth > own);
        }
        return content.toString().strip();
    }

    private void append(StringBuilder content, boolean isWanted) {
        if (isWanted && (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA)) {
            content.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        }
        if (content.length() > Row.MAX_CELL) {
            throw InputException.in(file, "a cell is longer than the limit of " + Row.MAX_CELL + " characters");
        }
    }

    /** A whole number from an attribute or a cell. */
    int index(String digits) {
        try {
            int index = Integer.parseInt(digits.strip());
            requireSound(index >= 0);
            return index;
        } catch (NumberFormatException e) {
            throw damaged(e);
        }
    }

    void requireSound(boolean condition) {
        if (!condition) {
            throw damaged(null);
        }
    }

    InputException damaged(@Nullable Exception cause) {
        boolean changed =
                cause instanceof XMLStreamException failure && failure.getNestedException() instanceof ZipException;
        return new InputException(
                file + ": the workbook is damaged"
                        + (changed
                                ? ": its bytes do not match their checksum; use another copy"
                                : "; open it in a spreadsheet and save it again"),
                cause);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** Stops the parser before it gathers an endless tag or comment in memory. */
    private final class Metered extends FilterReader {
        private long allowed;
        private int sinceEvent;

        Metered(Reader in, long allowed) {
            super(in);
            this.allowed = allowed;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            allowed -= count;
            sinceEvent += count;
            if (allowed < 0 || sinceEvent > MAX_TOKEN) {
                throw InputException.in(
                        file,
                        "the workbook unpacks past the limit of " + (ALWAYS_ALLOWED >> 20) + " MiB or " + MAX_RATIO
                                + " times its size, or has a tag of more than 1 MiB");
            }
            return count;
        }
    }
}
