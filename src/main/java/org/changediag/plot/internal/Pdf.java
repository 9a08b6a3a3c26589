package org.changediag.plot.internal;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.text.AttributedCharacterIterator;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Writes a picture as one page of vector PDF, with its font embedded and no date, so that the bytes repeat. */
final class Pdf {
    /** PDFBox carries this font, so it is the same on every machine. */
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private Pdf() {}

    static void write(int width, int height, Consumer<Graphics2D> painter, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument();
                InputStream file = PDDocument.class.getResourceAsStream(FONT);
                TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
            graphics.setFontTextDrawer(
                    new EmbeddedText(PDType0Font.load(document, font, true), font.getUnicodeCmapLookup()));
            painter.accept(graphics);
            PDPage page = new PDPage(new PDRectangle(width, height));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            // The identifier would otherwise come from the clock.
            try (InputStream drawn = graphics.getXFormObject().getContents()) {
                document.setDocumentId((long) Arrays.hashCode(drawn.readAllBytes()));
            }
            // Object streams need PDF 1.6, which is later than pdfLaTeX includes without a warning.
            document.save(out, CompressParameters.NO_COMPRESSION);
        }
    }

    /** Sets all text in one font. A text with a letter that the font lacks is drawn as outlines. */
    private static final class EmbeddedText extends PdfBoxGraphics2DFontTextDrawer {
        private final PDFont font;
        private final CmapLookup glyphs;

        EmbeddedText(PDFont font, CmapLookup glyphs) {
            this.font = font;
            this.glyphs = glyphs;
        }

        @Override
        protected PDFont mapFont(Font wanted, IFontTextDrawerEnv environment) {
            return font;
        }

        @Override
        public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv environment)
                throws IOException, FontFormatException {
            for (char letter = text.first(); letter != AttributedCharacterIterator.DONE; letter = text.next()) {
                if (glyphs.getGlyphId(letter) == 0) {
                    return false;
                }
            }
            text.first();
            return super.canDrawText(text, environment);
        }
    }
}
