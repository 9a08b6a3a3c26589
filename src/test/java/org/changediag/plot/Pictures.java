package org.changediag.plot;

import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads pictures back, as a viewer would. */
public final class Pictures {
    private Pictures() {}

    /** The texts of an SVG, which must be well formed, without their invisible joiners. */
    public static List<String> texts(String svg) {
        try {
            NodeList texts = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(svg)))
                    .getElementsByTagName("text");
            return IntStream.range(0, texts.getLength())
                    .mapToObj(i -> texts.item(i).getTextContent().replace("\u2060", ""))
                    .toList();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("not well-formed SVG", e);
        }
    }

    /** The colour of a PNG at a place given in the figure's points. */
    static Color colour(byte[] png, double x, double y) {
        try {
            return new Color(ImageIO.read(new ByteArrayInputStream(png)).getRGB((int) (2 * x), (int) (2 * y)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
