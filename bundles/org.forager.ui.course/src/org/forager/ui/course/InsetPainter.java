package org.forager.ui.course;

import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.custom.PaintObjectEvent;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.ui.charts.Look;
import org.forager.ui.course.Prose.Inset;

/** Draws formulas and pictures into the gaps that a text leaves for them. */
final class InsetPainter {
  /** TeX's letters look smaller than a screen font's of the same size. */
  private static final double MATH_SIZE = 1.15;

  /** An inset with its pixels for each em of a formula, or each pixel of a picture. */
  private record Sized(Inset inset, double scale) {}

  private final StyledText text;
  private final Function<String, Optional<byte[]>> pictures;
  private final Map<String, Optional<Image>> images = new HashMap<>();

  InsetPainter(StyledText text, Function<String, Optional<byte[]>> pictures) {
    this.text = text;
    this.pictures = pictures;
    text.addPaintObjectListener(this::paint);
    text.addListener(
        SWT.Dispose, event -> images.values().forEach(each -> each.ifPresent(Image::dispose)));
  }

  /** Makes a range a gap for an inset, at most {@code room} wide. */
  void reserve(StyleRange range, Inset inset, int room) {
    double scale;
    if (inset instanceof Inset.Formula(TypesetFormula set)) {
      double points = text.getFont().getFontData()[0].getHeight();
      double em = MATH_SIZE * (SWT.getPlatform().equals("cocoa") ? points : points * 4 / 3);
      scale = Math.min(em, Math.max(1, room - 2) / set.width());
      range.metrics =
          new GlyphMetrics(
              up(set.ascent() * scale), up(set.descent() * scale), up(set.width() * scale));
    } else {
      Point size = size((Inset.Picture) inset);
      scale = Math.min(1, Math.max(1, room - 2.0) / size.x);
      range.metrics = new GlyphMetrics(up(size.y * scale), 0, up(size.x * scale));
    }
    range.data = new Sized(inset, scale);
  }

  /**
   * Makes the gaps of a paragraph equally high, and no lower than its letters. Some systems report
   * the top of a gap and others that of its line, and so the two are the same.
   */
  void level(List<StyleRange> ranges) {
    List<GlyphMetrics> gaps =
        ranges.stream().map(range -> range.metrics).filter(Objects::nonNull).toList();
    if (!gaps.isEmpty()) {
      int ascent = gaps.stream().mapToInt(gap -> gap.ascent).reduce(text.getBaseline(), Math::max);
      gaps.forEach(gap -> gap.ascent = ascent);
    }
  }

  private static int up(double pixels) {
    return (int) Math.max(0, Math.ceil(pixels));
  }

  private Point size(Inset.Picture picture) {
    Rectangle bounds = image(picture).map(Image::getBounds).orElse(null);
    if (bounds != null) {
      return new Point(bounds.width, bounds.height);
    }
    GC gc = new GC(text);
    Point extent = gc.textExtent(absent(picture));
    gc.dispose();
    return extent;
  }

  private static String absent(Inset.Picture picture) {
    return "[" + (picture.caption().isEmpty() ? picture.address() : picture.caption()) + "]";
  }

  private Optional<Image> image(Inset.Picture picture) {
    return images.computeIfAbsent(
        picture.address(),
        address -> {
          try {
            return pictures
                .apply(address)
                .map(bytes -> new Image(text.getDisplay(), new ByteArrayInputStream(bytes)));
          } catch (SWTException | IllegalArgumentException unreadable) {
            return Optional.empty();
          }
        });
  }

  private void paint(PaintObjectEvent event) {
    if (!(event.style.data instanceof Sized sized)) {
      return;
    }
    GC gc = event.gc;
    int baseline = event.y + event.ascent;
    GlyphMetrics gap = event.style.metrics;
    gc.setAntialias(SWT.ON);
    switch (sized.inset) {
      case Inset.Formula formula -> fill(gc, formula.set(), event.x, baseline, sized.scale);
      case Inset.Picture picture -> {
        Image image = image(picture).orElse(null);
        if (image == null) {
          gc.setForeground(Look.of(text).muted());
          gc.drawText(absent(picture), event.x, baseline - gap.ascent, true);
        } else {
          Rectangle whole = image.getBounds();
          int height = up(whole.height * sized.scale);
          // Figures are made for paper, and many have no background of their own.
          gc.setBackground(text.getDisplay().getSystemColor(SWT.COLOR_WHITE));
          gc.fillRectangle(event.x, baseline - height, gap.width, height);
          gc.setInterpolation(SWT.HIGH);
          gc.drawImage(
              image,
              0,
              0,
              whole.width,
              whole.height,
              event.x,
              baseline - height,
              gap.width,
              height);
        }
      }
    }
  }

  private void fill(GC gc, TypesetFormula formula, int x, int baseline, double em) {
    Path path = new Path(gc.getDevice());
    float[] at = new float[6];
    for (TypesetFormula.Mark mark : formula.marks()) {
      AffineTransform place = new AffineTransform(em, 0, 0, em, x, baseline);
      place.concatenate(mark.place());
      for (PathIterator step = mark.outline().getPathIterator(place); !step.isDone(); step.next()) {
        switch (step.currentSegment(at)) {
          case PathIterator.SEG_MOVETO -> path.moveTo(at[0], at[1]);
          case PathIterator.SEG_LINETO -> path.lineTo(at[0], at[1]);
          case PathIterator.SEG_QUADTO -> path.quadTo(at[0], at[1], at[2], at[3]);
          case PathIterator.SEG_CUBICTO -> path.cubicTo(at[0], at[1], at[2], at[3], at[4], at[5]);
          default -> path.close();
        }
      }
    }
    gc.setFillRule(SWT.FILL_WINDING);
    gc.setBackground(Look.of(text).ink());
    gc.fillPath(path);
    path.dispose();
  }
}
