package org.forager.ui.course;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.forager.ui.charts.Look;
import org.forager.ui.course.Prose.Style;
import org.jspecify.annotations.Nullable;

/** Shows {@link Prose} with the system's own text widget, in the colours of the theme. */
final class ProsePane {
  private static final int INDENT = 20;
  static final int GAP = 8;

  final StyledText text;
  private final ResourceManager resources;
  private final Map<StyleRange, Runnable> links = new IdentityHashMap<>();
  private final Prose prose;
  private final InsetPainter insets;
  private int width = Integer.MAX_VALUE;
  private @Nullable Look drawn;

  ProsePane(Composite parent, Prose prose, Function<String, Optional<byte[]>> pictures) {
    this.prose = prose;
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP);
    insets = new InsetPainter(text, pictures);
    text.setCaret(null);
    resources = new LocalResourceManager(JFaceResources.getResources(), text);
    // The theme sets the background some time after the widget is made.
    text.addListener(
        SWT.Paint,
        event -> {
          if (!Look.of(text).equals(drawn)) {
            drawn = Look.of(text);
            text.getDisplay().asyncExec(this::restyle);
          }
        });
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                text.getDisplay()
                    .getSystemCursor(
                        linkAt(event.x, event.y).isPresent()
                            ? SWT.CURSOR_HAND
                            : SWT.CURSOR_IBEAM)));
    text.addListener(
        SWT.MouseUp,
        event ->
            linkAt(event.x, event.y)
                .filter(link -> event.button == 1 && text.getSelectionCount() == 0)
                .ifPresent(Runnable::run));
    text.setText(
        prose.lines().stream()
            .map(line -> line.spans().stream().map(ProsePane::flat).collect(Collectors.joining()))
            .collect(Collectors.joining("\n")));
    restyle();
  }

  private Optional<Runnable> linkAt(int x, int y) {
    int offset = text.getOffsetAtPoint(new Point(x, y));
    return links.entrySet().stream()
        .filter(
            link ->
                offset >= link.getKey().start
                    && offset < link.getKey().start + link.getKey().length)
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Shrinks formulas and pictures that are wider than this. */
  void fit(int room) {
    if (room != width) {
      width = room;
      restyle();
    }
  }

  private static String flat(Prose.Span span) {
    return span.text().replace('\n', ' ').replace('\r', ' ');
  }

  private void restyle() {
    if (text.isDisposed()) {
      return;
    }
    Look look = Look.of(text);
    links.clear();
    List<StyleRange> ranges = new ArrayList<>();
    for (int number = 0; number < prose.lines().size(); number++) {
      Prose.Line line = prose.lines().get(number);
      int offset = text.getOffsetAtLine(number);
      int first = ranges.size();
      for (Prose.Span span : line.spans()) {
        StyleRange range = style(span, look);
        if (span.inset() != null) {
          insets.reserve(range, span.inset(), width - INDENT * line.depth());
        }
        range.start = offset;
        range.length = span.text().length();
        offset += range.length;
        ranges.add(range);
        if (span.action() != null) {
          links.put(range, span.action());
        }
      }
      insets.level(ranges.subList(first, ranges.size()));
      arrange(number, line);
    }
    text.setStyleRanges(
        ranges.stream().filter(range -> range.length > 0).toArray(StyleRange[]::new));
  }

  private void arrange(int number, Prose.Line line) {
    boolean marked = line.marked();
    text.setLineVerticalIndent(number, line.spaced() && number > 0 ? GAP : 0);
    text.setLineIndent(number, 1, INDENT * (line.depth() - (marked ? 1 : 0)));
    text.setLineWrapIndent(number, 1, INDENT * line.depth());
    text.setLineTabStops(number, 1, new int[] {INDENT, 2 * INDENT});
  }

  private StyleRange style(Prose.Span span, Look look) {
    Set<Style> styles = span.styles();
    StyleRange range = new StyleRange();
    FontDescriptor plain = FontDescriptor.createFrom(text.getFont());
    FontDescriptor font =
        styles.contains(Style.CODE)
            ? JFaceResources.getTextFontDescriptor()
                .setHeight(plain.getFontData()[0].getHeight() - 1)
            : plain;
    int larger = styles.contains(Style.TITLE) ? 4 : styles.contains(Style.HEADING) ? 1 : 0;
    range.font =
        resources.create(
            font.increaseHeight(larger)
                .setStyle(
                    (larger > 0 || styles.contains(Style.BOLD) ? SWT.BOLD : SWT.NORMAL)
                        | (styles.contains(Style.ITALIC) ? SWT.ITALIC : SWT.NORMAL)));
    range.underline = span.action() != null;
    range.foreground = range.underline ? look.accent() : colour(styles, look);
    return range;
  }

  private static Color colour(Set<Style> styles, Look look) {
    if (styles.contains(Style.GOOD) || styles.contains(Style.CODE)) {
      return look.accent();
    }
    return styles.contains(Style.BAD)
        ? look.changed()
        : styles.contains(Style.MUTED) ? look.muted() : look.ink();
  }
}
