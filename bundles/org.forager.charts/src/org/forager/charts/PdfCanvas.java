package org.forager.charts;

import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Draws one PDF page of the figure's own size, with its font embedded. */
final class PdfCanvas implements ChartCanvas {
  private static final float POINTS_PER_UNIT = 0.75f;
  private static final int ROUND = 1;

  private final PDPageContentStream page;
  private final PDFont font;
  private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();

  private interface Drawing {
    void run() throws IOException;
  }

  private PdfCanvas(PDPageContentStream page, PDFont font) {
    this.page = page;
    this.font = font;
  }

  static void render(Figure figure, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        TrueTypeFont font = Typeface.open()) {
      float scale = (float) (POINTS_PER_UNIT * figure.zoom());
      PDRectangle size =
          new PDRectangle(scale * (float) figure.width(), scale * (float) figure.height());
      PDPage page = new PDPage(size);
      document.addPage(page);
      document.getDocumentInformation().setTitle(figure.title());
      document.getDocumentInformation().setCreator("Forager");
      // Otherwise the id comes from the clock, and the same chart gives different files.
      document.setDocumentId(0L);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(new Matrix(scale, 0, 0, -scale, 0, size.getHeight()));
        content.setLineCapStyle(ROUND);
        content.setLineJoinStyle(ROUND);
        figure.draw(new PdfCanvas(content, PDType0Font.load(document, font, true)));
      }
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  @Override
  public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
    if (!lines.isEmpty()) {
      apart(
          () -> {
            page.setStrokingColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
            page.setLineWidth((float) width);
            page.setLineDashPattern(dashes, 0);
            trace(lines);
            page.stroke();
          });
    }
  }

  @Override
  public void fill(List<double[]> outlines, int rgb, double opacity) {
    if (!outlines.isEmpty()) {
      apart(
          () -> {
            page.setNonStrokingColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
            if (opacity < 1) {
              PDExtendedGraphicsState state =
                  opacities.computeIfAbsent(opacity, absent -> new PDExtendedGraphicsState());
              state.setNonStrokingAlphaConstant((float) opacity);
              page.setGraphicsStateParameters(state);
            }
            trace(outlines);
            page.fillEvenOdd();
          });
    }
  }

  @Override
  public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
    for (TextLine.Run run : text.runs()) {
      AffineTransform place = AffineTransform.getTranslateInstance(x, y);
      place.rotate(-Math.toRadians(degrees));
      place.translate(run.offset() - anchor * text.width(), -run.rise());
      apart(
          () -> {
            page.setNonStrokingColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
            if (Typeface.SANS.has(run.words())) {
              place.scale(1, -1);
              page.beginText();
              page.setFont(font, (float) run.size());
              page.setTextMatrix(new Matrix(place));
              page.showText(run.words());
              page.endText();
            } else {
              fillOutline(SystemLetters.outline(run).getPathIterator(place, 0.01));
            }
          });
    }
  }

  private void fillOutline(PathIterator outline) throws IOException {
    float[] point = new float[6];
    for (; !outline.isDone(); outline.next()) {
      switch (outline.currentSegment(point)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
        default -> page.closePath();
      }
    }
    page.fill();
  }

  private void trace(List<double[]> lines) throws IOException {
    for (double[] line : lines) {
      page.moveTo((float) line[0], (float) line[1]);
      for (int i = 2; i < line.length; i += 2) {
        page.lineTo((float) line[i], (float) line[i + 1]);
      }
    }
  }

  /** Draws without leaving colours or opacity behind. */
  private void apart(Drawing drawing) {
    try {
      page.saveGraphicsState();
      drawing.run();
      page.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static float channel(int rgb, int shift) {
    return (rgb >> shift & 0xFF) / 255f;
  }
}
