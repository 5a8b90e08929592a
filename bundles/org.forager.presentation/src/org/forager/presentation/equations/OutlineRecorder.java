package org.forager.presentation.equations;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/** Keeps the outlines of the letters and rules that are drawn on it. Formulas need nothing else. */
final class OutlineRecorder extends AbstractGraphics2D {
  private static final Map<List<Object>, Shape> LETTERS = new ConcurrentHashMap<>();
  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

  private final List<TypesetFormula.Mark> marks = new ArrayList<>();

  OutlineRecorder() {
    super(true);
    gc = new GraphicContext();
  }

  List<TypesetFormula.Mark> marks() {
    return List.copyOf(marks);
  }

  @Override
  public void fill(Shape shape) {
    marks.add(new TypesetFormula.Mark(new Path2D.Double(shape), getTransform()));
  }

  @Override
  public void draw(Shape shape) {
    fill(getStroke().createStrokedShape(shape));
  }

  @Override
  public void drawString(String text, float x, float y) {
    Font font = getFont();
    AffineTransform place = getTransform();
    place.translate(x, y);
    marks.add(
        new TypesetFormula.Mark(
            LETTERS.computeIfAbsent(
                List.of(font, text), key -> font.createGlyphVector(SMOOTH, text).getOutline()),
            place));
  }

  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int width, int height, ImageObserver observer) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setXORMode(Color colour) {
    throw new UnsupportedOperationException();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Graphics create() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void dispose() {}
}
