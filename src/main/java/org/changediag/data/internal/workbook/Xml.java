package org.changediag.data.internal.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over the elements of one part of a workbook. It ignores namespaces, which differ between its dialects. */
final class Xml {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader reader;
    private int depth;

    Xml(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        reader = factory.createXMLStreamReader(in);
    }

    /** Moves to the next element anywhere within the one at this depth, if there is one. The root is within 0. */
    boolean nextWithin(int outer) throws XMLStreamException {
        while (depth >= outer && reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                return true;
            }
            depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
        }
        return false;
    }

    /** The same for the next element of this name. */
    boolean nextWithin(int outer, String name) throws XMLStreamException {
        while (nextWithin(outer)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty where the element has no such attribute. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isSet(String attribute) {
        return attribute(attribute).matches("1|true");
    }

    /** Reads this element, which holds text alone. */
    String text() throws XMLStreamException {
        depth--;
        return reader.getElementText();
    }

    /** Reads this element's runs of text in several fonts, without the guide to their pronunciation that follows. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean guide = false;
        for (int own = depth; nextWithin(own); ) {
            guide |= name().equals("rPh");
            if (!guide && name().equals("t")) {
                text.append(text());
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
