package dev.balk.app.input.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.balk.app.input.BadInput;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Streams the elements of one part of a workbook. Names are local, so that prefixes and the namespaces of strict files
 * make no difference. The parser throws several unchecked kinds for what it cannot parse, and all mean damage.
 */
final class XmlPart implements AutoCloseable {
    /** The depth of the outermost element, which is where reading starts. */
    static final int ROOT = 1;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final long size;
    private final Supplier<BadInput> damaged;
    private final XMLStreamReader xml;
    private long read;
    private int depth;

    XmlPart(InputStream bytes, long size, Supplier<BadInput> damaged) {
        this.size = size;
        this.damaged = damaged;
        in = new FilterInputStream(bytes) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                read += Math.max(0, count);
                return count;
            }
        };
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException | RuntimeException e) {
            throw damaged.get();
        }
        nextIn(0);
    }

    /** The share of the part that has been read. */
    double progress() {
        return Math.min(1, (double) read / (double) size);
    }

    /** Moves to the next child of the open element at this depth. False at that element's end. */
    boolean nextIn(int parent) {
        try {
            while (depth >= parent) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT && ++depth == parent + 1) {
                    return true;
                }
                if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.END_DOCUMENT) {
                    throw new XMLStreamException("A workbook's part has a root and no DTD.");
                }
                depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
            }
            return false;
        } catch (XMLStreamException | RuntimeException e) {
            throw damaged.get();
        }
    }

    /** Moves to the next such child that has this name. */
    boolean nextIn(int parent, String name) {
        while (nextIn(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if the element has none of this name. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).strip().matches("(?i)1|true");
    }

    /** The text of an element that has no children. */
    String text() {
        try {
            depth--;
            return xml.getElementText();
        } catch (XMLStreamException | RuntimeException e) {
            throw damaged.get();
        }
    }

    /** The text of a plain or a rich string, without its phonetic runs. */
    String string() {
        int string = depth;
        StringBuilder text = new StringBuilder();
        while (nextIn(string)) {
            if (name().equals("t") || (name().equals("r") && nextIn(string + 1, "t"))) {
                text.append(text());
            }
        }
        return unescaped(text.toString());
    }

    /** A workbook writes a character that XML would lose as in {@code _x000D_}. */
    static String unescaped(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replace("\r\n", "\n");
    }

    /** A count or an index, or the fallback for an empty text. */
    int whole(String text, int fallback) {
        try {
            return text.isEmpty() ? fallback : Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            throw damaged.get();
        }
    }

    BadInput damaged() {
        return damaged.get();
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw damaged.get();
        }
    }
}
