package org.forager.ui.teaching.views;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Resource;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.presentation.manual.ManualBlock;
import org.forager.presentation.manual.ManualSpan;
import org.forager.presentation.manual.ManualSpan.Style;
import org.forager.ui.charts.Look;

/** A page of the manual set in a column of one width. It holds resources until it is disposed. */
final class ManualLayout {
  /** Links that start so act on the listing whose block number follows, or open an example. */
  static final String OPEN = "open:";

  static final String COPY = "copy:";
  static final String EXAMPLE = "../dsl-examples/";

  private static final int MARGIN = 16;
  private static final int INDENT = 22;
  private static final int PAD = 6;

  /** Lines of more letters than about this are hard to follow. */
  private static final int WIDEST_IN_EMS = 58;

  private record Words(TextLayout text, int x, int y, List<ManualSpan> spans) {}

  private record Piece(int top, int bottom, Consumer<GC> paint) {}

  private final Paper paper;
  private final Look look;
  private final PreparedPage page;
  private final double em;
  private final int width;
  private final List<Words> words = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();
  private final List<Integer> tops = new ArrayList<>();
  private final List<Integer> bottoms = new ArrayList<>();
  private int[] columns = {};
  private int y = PAD;

  ManualLayout(Paper paper, Look look, PreparedPage page, int room) {
    this.paper = paper;
    this.look = look;
    this.page = page;
    em = 14 * paper.zoom();
    width = Math.clamp(room - 2 * MARGIN, 120, (int) (WIDEST_IN_EMS * em));
    for (int i = 0; i < page.page().blocks().size(); i++) {
      add(i);
      bottoms.add(y);
    }
  }

  int height() {
    return y + MARGIN;
  }

  int top(int block) {
    return tops.get(block);
  }

  int bottom(int block) {
    return bottoms.get(block);
  }

  int blockAt(int down) {
    return (int) Math.max(0, tops.stream().filter(top -> top <= down).count() - 1);
  }

  void paint(GC gc, int from, int to) {
    pieces.stream()
        .filter(piece -> piece.bottom >= from && piece.top <= to)
        .forEach(piece -> piece.paint.accept(gc));
  }

  Optional<String> linkAt(int across, int down) {
    for (Words some : words) {
      Point at = new Point(across - some.x, down - some.y);
      int start = 0;
      for (ManualSpan span :
          some.text.getBounds().contains(at) ? some.spans : List.<ManualSpan>of()) {
        int offset = some.text.getOffset(at, null);
        if (start <= offset && offset < start + span.text().length() && !span.link().isEmpty()) {
          return Optional.of(span.link());
        }
        start += span.text().length();
      }
    }
    return Optional.empty();
  }

  void dispose() {
    resources.forEach(Resource::dispose);
  }

  private void add(int index) {
    ManualBlock block = page.page().blocks().get(index);
    y +=
        block instanceof ManualBlock.Heading && index > 0
            ? (int) (1.3 * em)
            : block instanceof ManualBlock.TableRow row && !row.head() ? 0 : (int) (0.6 * em);
    tops.add(y);
    List<String> beneath = page.beneath().getOrDefault(index, List.of());
    switch (block) {
      case ManualBlock.Heading heading ->
          y =
              write(
                  List.of(new ManualSpan(heading.text(), Style.BOLD, "")),
                  MARGIN,
                  y,
                  width,
                  heading.level() == 1 ? 1.55 : heading.level() == 2 ? 1.25 : 1.05);
      case ManualBlock.Passage passage -> passage(passage);
      case ManualBlock.Listing listing -> listing(listing, index, beneath);
      case ManualBlock.TableRow row -> row(row, index, beneath);
      case ManualBlock.Illustration picture -> picture(picture);
    }
  }

  private void passage(ManualBlock.Passage passage) {
    int indent = INDENT * passage.depth();
    if (!passage.marker().isEmpty()) {
      write(
          List.of(new ManualSpan(passage.marker(), Style.MUTED, "")),
          MARGIN + indent - INDENT + 2,
          y,
          2 * INDENT,
          1);
    }
    ManualSpan first = passage.spans().getFirst();
    y =
        first.style() == Style.MATH
            ? formula(first.text(), MARGIN + indent, y, width - indent)
            : write(passage.spans(), MARGIN + indent, y, width - indent, 1);
  }

  private void listing(ManualBlock.Listing listing, int index, List<String> equations) {
    int top = y;
    int behind = pieces.size();
    y =
        write(
                List.of(new ManualSpan(listing.text(), Style.CODE, "")),
                MARGIN + 2 * PAD,
                y + PAD,
                width - 4 * PAD,
                1)
            + PAD;
    pieces.add(
        behind,
        box(
            new Rectangle(MARGIN, top, width, y - top),
            Look.blend(look.paper(), look.muted(), 0.1)));
    List<ManualSpan> links = new ArrayList<>();
    listing
        .modelName()
        .ifPresent(name -> links.add(new ManualSpan("Open this model", Style.BOLD, OPEN + index)));
    listing
        .examples()
        .forEach(
            file ->
                links.add(
                    new ManualSpan(
                        "Open " + file.replaceFirst(".*/", ""), Style.BOLD, EXAMPLE + file)));
    links.add(new ManualSpan("Copy", Style.PLAIN, COPY + index));
    y =
        write(
            links.stream()
                .flatMap(link -> Stream.of(link, new ManualSpan("     ", Style.PLAIN, "")))
                .toList(),
            MARGIN + 2 * PAD,
            y + 2,
            width - 2 * PAD,
            0.92);
    if (!equations.isEmpty()) {
      y =
          write(
              List.of(new ManualSpan("Forager derives:", Style.MUTED, "")),
              MARGIN,
              y + PAD,
              width,
              1);
      equations.forEach(latex -> y = formula(latex, MARGIN + INDENT, y, width - INDENT));
    }
  }

  private void row(ManualBlock.TableRow row, int index, List<String> formulas) {
    if (row.head()) {
      columns = columns(index, row.cells().size());
    }
    int x = MARGIN;
    int bottom = y;
    for (int i = 0; i < Math.min(columns.length, row.cells().size()); i++) {
      int end = write(row.cells().get(i), x, y + PAD / 2, columns[i] - 2 * PAD, 0.95);
      for (String latex : i == columns.length - 1 ? formulas : List.<String>of()) {
        end = formula(latex, x, end, columns[i]);
      }
      bottom = Math.max(bottom, end);
      x += columns[i];
    }
    y = bottom + PAD / 2 + 1;
    pieces.add(
        box(new Rectangle(MARGIN, y - 1, width, 1), row.head() ? look.muted() : look.rule()));
  }

  /** Widths go as the root of a column's longest cell, so that short columns seldom wrap. */
  private int[] columns(int head, int count) {
    List<ManualBlock> blocks = page.page().blocks();
    double[] weights = new double[count];
    for (int i = head;
        i < blocks.size()
            && blocks.get(i) instanceof ManualBlock.TableRow row
            && (i == head || !row.head());
        i++) {
      for (int k = 0; k < Math.min(count, row.cells().size()); k++) {
        weights[k] =
            Math.max(
                weights[k],
                Math.sqrt(
                    6.0
                        + Math.min(
                            120,
                            row.cells().get(k).stream()
                                .mapToInt(span -> span.text().length())
                                .sum())));
      }
    }
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).mapToInt(weight -> (int) (width * weight / sum)).toArray();
  }

  private void picture(ManualBlock.Illustration picture) {
    ImageData data = page.pictures().get(picture.file());
    if (data != null) {
      Image image = new Image(paper.getDisplay(), data);
      resources.add(image);
      int wide = Math.min(width, data.width);
      Rectangle place = new Rectangle(MARGIN, y, wide, data.height * wide / data.width);
      pieces.add(
          new Piece(
              y,
              y + place.height,
              gc -> {
                gc.setInterpolation(SWT.HIGH);
                gc.drawImage(
                    image,
                    0,
                    0,
                    data.width,
                    data.height,
                    place.x,
                    place.y,
                    place.width,
                    place.height);
              }));
      y += place.height + 2;
    }
    y = write(List.of(new ManualSpan(picture.text(), Style.MUTED, "")), MARGIN, y, width, 0.92);
  }

  private static Piece box(Rectangle place, Color colour) {
    return new Piece(
        place.y,
        place.y + place.height,
        gc -> {
          gc.setBackground(colour);
          gc.fillRectangle(place);
        });
  }

  /** Sets a formula, smaller if it would not fit, and returns where it ends. */
  private int formula(String latex, int x, int top, int room) {
    TypesetFormula set = page.formulas().get(latex);
    if (set == null) {
      return write(List.of(new ManualSpan(latex, Style.CODE, "")), x, top, room, 1);
    }
    double size = Math.min(1.15 * em, room / Math.max(set.width(), 1));
    int bottom = top + PAD + (int) (size * (set.ascent() + set.descent())) + PAD;
    pieces.add(
        new Piece(
            top,
            bottom,
            gc ->
                Paper.fill(
                    gc,
                    set,
                    new AffineTransform(size, 0, 0, size, x, top + PAD + size * set.ascent()),
                    look.ink())));
    return bottom;
  }

  /** Sets spans in a column, and returns where they end. */
  private int write(List<ManualSpan> spans, int x, int top, int room, double size) {
    TextLayout text = new TextLayout(paper.getDisplay());
    resources.add(text);
    String family = paper.getFont().getFontData()[0].getName();
    text.setFont(paper.font(family, size * em, SWT.NORMAL));
    text.setText(spans.stream().map(ManualSpan::text).collect(Collectors.joining()));
    text.setWidth(Math.max(1, room));
    text.setSpacing(2);
    int start = 0;
    for (ManualSpan span : spans) {
      Font font =
          span.style() == Style.CODE
              ? paper.font(
                  JFaceResources.getTextFont().getFontData()[0].getName(),
                  0.9 * size * em,
                  SWT.NORMAL)
              : paper.font(
                  family,
                  size * em,
                  span.style() == Style.BOLD
                      ? SWT.BOLD
                      : span.style() == Style.ITALIC ? SWT.ITALIC : SWT.NORMAL);
      TextStyle style =
          new TextStyle(
              font,
              !span.link().isEmpty()
                  ? look.accent()
                  : span.style() == Style.MUTED ? look.muted() : look.ink(),
              null);
      style.underline = !span.link().isEmpty() && span.style() != Style.BOLD;
      text.setStyle(style, start, start + span.text().length() - 1);
      start += span.text().length();
    }
    words.add(new Words(text, x, top, spans));
    int bottom = top + text.getBounds().height;
    pieces.add(new Piece(top, bottom, gc -> text.draw(gc, x, top)));
    return bottom;
  }
}
