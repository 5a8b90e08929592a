package org.forager.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TrueTypeFont;

/**
 * Draws into an image. Letters are filled as outlines, which keeps the system's fonts out of it.
 */
final class PngCanvas implements ChartCanvas {
  private static final double DOTS_PER_INCH = 300;

  private final Graphics2D graphics;
  private final TrueTypeFont font;

  private PngCanvas(Graphics2D graphics, TrueTypeFont font) {
    this.graphics = graphics;
    this.font = font;
  }

  static void render(Figure figure, OutputStream out) throws IOException {
    encode(picture(figure), out);
  }

  /** The figure at the density of print. */
  static BufferedImage picture(Figure figure) {
    return picture(figure, figure.zoom() * DOTS_PER_INCH / 96);
  }

  /** The figure with {@code zoom} pixels to each of its units. */
  static BufferedImage picture(Figure figure, double zoom) {
    BufferedImage image =
        new BufferedImage(
            Math.max(1, (int) (zoom * figure.width())),
            Math.max(1, (int) (zoom * figure.height())),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try (TrueTypeFont font = Typeface.open()) {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.scale(zoom, zoom);
      figure.draw(new PngCanvas(graphics, font));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      graphics.dispose();
    }
    return image;
  }

  private static void encode(BufferedImage image, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
    IIOMetadataNode density = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(DOTS_PER_INCH / 0.0254));
    density.setAttribute("pixelsPerUnitXAxis", perMetre);
    density.setAttribute("pixelsPerUnitYAxis", perMetre);
    density.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(density);
    metadata.mergeTree(root.getNodeName(), root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  @Override
  public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
    graphics.setColor(new Color(rgb));
    graphics.setStroke(
        new BasicStroke(
            (float) width,
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND,
            1,
            dashes.length == 0 ? null : dashes,
            0));
    lines.forEach(line -> graphics.draw(path(List.of(line))));
  }

  @Override
  public void fill(List<double[]> outlines, int rgb, double opacity) {
    graphics.setColor(new Color((int) Math.round(255 * opacity) << 24 | rgb, true));
    graphics.fill(path(outlines));
  }

  @Override
  public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
    graphics.setColor(new Color(rgb));
    for (TextLine.Run run : text.runs()) {
      AffineTransform place = AffineTransform.getTranslateInstance(x, y);
      place.rotate(-Math.toRadians(degrees));
      place.translate(run.offset() - anchor * text.width(), -run.rise());
      graphics.fill(
          place.createTransformedShape(
              Typeface.SANS.has(run.words()) ? outline(run) : SystemLetters.outline(run)));
    }
  }

  private Shape outline(TextLine.Run run) {
    Path2D letters = new Path2D.Double();
    double along = 0;
    try {
      double scale = run.size() / font.getUnitsPerEm();
      for (int character : run.words().codePoints().toArray()) {
        GlyphData glyph = font.getGlyph().getGlyph(Typeface.SANS.glyph(character));
        if (glyph != null) {
          letters.append(
              glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, along, 0)),
              false);
        }
        along += run.size() * Typeface.SANS.width(Character.toString(character));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return letters;
  }

  private static Path2D path(List<double[]> lines) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (double[] line : lines) {
      path.moveTo(line[0], line[1]);
      for (int i = 2; i < line.length; i += 2) {
        path.lineTo(line[i], line[i + 1]);
      }
    }
    return path;
  }
}
