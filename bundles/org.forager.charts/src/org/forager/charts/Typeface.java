package org.forager.charts;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which PDFBox carries, so that a chart needs no font of the system. It has Latin,
 * Greek and Cyrillic letters, as wide as those of Arial and Helvetica.
 */
final class Typeface {
  static final Typeface SANS = new Typeface();

  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final CmapLookup glyphs;
  private final HorizontalMetricsTable metrics;
  private final double em;

  private Typeface() {
    try (TrueTypeFont font = open()) {
      glyphs = font.getUnicodeCmapLookup();
      metrics = font.getHorizontalMetrics();
      em = font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The font, for one thread. */
  static TrueTypeFont open() throws IOException {
    try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE))) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
      font.setEnableGsub(false);
      return font;
    }
  }

  /** The glyph of a character, or 0 if there is none. */
  int glyph(int character) {
    return glyphs.getGlyphId(character);
  }

  boolean has(String text) {
    return text.codePoints().allMatch(character -> glyph(character) != 0);
  }

  /** The width of text of size 1; a guess for characters that another font must supply. */
  double width(String text) {
    return text.codePoints()
        .mapToDouble(
            c -> glyph(c) != 0 ? metrics.getAdvanceWidth(glyph(c)) / em : c >= 0x2E80 ? 1 : 0.65)
        .sum();
  }
}
