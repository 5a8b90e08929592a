package org.forager.ui.teaching.views;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleAdapter;
import org.eclipse.swt.accessibility.AccessibleEvent;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.forager.charts.Captions;
import org.forager.core.Place;
import org.forager.presentation.equations.Equation;
import org.forager.presentation.equations.Equation.Part;
import org.forager.presentation.equations.EquationGroup;
import org.forager.presentation.equations.MathText;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** Lays equations out, breaking them between terms, and paints those in view. */
final class EquationSheet extends Paper {
  private static final int MARGIN = 12;
  private static final int LONGEST_PLAIN = 300;

  /** A formula in its box, with room for a label below. {@code place} is null for a sign. */
  private record Cell(
      Equation equation,
      MathText formula,
      String label,
      @Nullable Place place,
      Rectangle box,
      int baseline) {}

  private record Heading(String words, boolean bold, int y) {}

  private List<EquationGroup> sections = List.of();
  private Map<String, Optional<TypesetFormula>> typeset = Map.of();
  private final List<Cell> cells = new ArrayList<>();
  private final List<Heading> headings = new ArrayList<>();
  private final Map<String, Integer> labelWidths = new HashMap<>();
  private double em;
  private int current = -1;

  EquationSheet(Composite parent, Consumer<Place> reveal) {
    super(parent, reveal);
    addListener(
        SWT.MenuDetect,
        event -> {
          if (event.detail == SWT.MENU_MOUSE) {
            Point at = toControl(event.x, event.y);
            choose(cellAt(at.x + origin().x, at.y + origin().y));
          }
        });
    addListener(
        SWT.KeyDown,
        event -> {
          switch (event.keyCode) {
            case SWT.ARROW_RIGHT, SWT.ARROW_DOWN -> step(1);
            case SWT.ARROW_LEFT, SWT.ARROW_UP -> step(-1);
            case SWT.CR, SWT.KEYPAD_CR -> chosen().map(Cell::place).ifPresent(reveal);
            default -> {}
          }
        });
    getAccessible()
        .addAccessibleListener(
            new AccessibleAdapter() {
              @Override
              public void getName(AccessibleEvent event) {
                event.result =
                    chosen()
                        .map(cell -> (cell.formula().plain() + " " + cell.label()).strip())
                        .orElse("Equations");
              }
            });
  }

  /** The LaTeX of everything that the sheet shows, from the top. */
  static Set<String> formulas(List<EquationGroup> sections) {
    Set<String> all = new LinkedHashSet<>(List.of("+", "-"));
    for (EquationGroup section : sections) {
      for (Equation equation : section.equations()) {
        all.add(equation.left().latex());
        equation.parts().forEach(part -> all.add(part.value().latex()));
        all.add(equation.scope().latex());
      }
    }
    all.remove("");
    return all;
  }

  /** A formula that has not been typeset is shown as plain text. */
  void setContent(List<EquationGroup> all, Map<String, Optional<TypesetFormula>> set) {
    sections = all;
    typeset = set;
    current = -1;
    arrange();
  }

  Optional<Equation> equation() {
    return chosen().map(Cell::equation);
  }

  Optional<MathText> term() {
    return chosen().map(Cell::formula);
  }

  @Override
  List<Place> places() {
    return cells.stream().map(Cell::place).filter(Objects::nonNull).toList();
  }

  @Override
  Optional<Place> placeAt(int x, int y) {
    int at = cellAt(x, y);
    return at < 0 ? Optional.empty() : Optional.ofNullable(cells.get(at).place());
  }

  @Override
  void mark(Predicate<Place> places) {
    super.mark(places);
    int[] marked = IntStream.range(0, cells.size()).filter(i -> isMarked(cells.get(i))).toArray();
    OptionalInt seen = Arrays.stream(marked).filter(i -> isInView(cells.get(i).box())).findFirst();
    current = seen.orElse(marked.length == 0 ? -1 : marked[0]);
    chosen().ifPresent(this::scrollTo);
  }

  @Override
  Point measure(Rectangle window) {
    double size = Math.round(getFont().getFontData()[0].getHeight() * 1.75 * zoom());
    if (Math.max(size, 17 * zoom()) != em) {
      labelWidths.clear();
    }
    em = Math.max(size, 17 * zoom());
    cells.clear();
    headings.clear();
    GC gc = new GC(this);
    gc.setFont(text(SWT.NORMAL));
    int y = MARGIN / 2;
    for (EquationGroup section : sections) {
      headings.add(new Heading(section.title(), true, y));
      y += ems(1.2);
      if (!section.remark().isEmpty()) {
        for (String sentence : section.remark().split("(?<=\\.) ", -1)) {
          headings.add(new Heading(sentence, false, y));
          y += ems(1.05);
        }
      }
      int left =
          section.equations().stream().mapToInt(equation -> width(equation.left())).max().orElse(0);
      for (Equation equation : section.equations()) {
        y = lay(gc, equation, MARGIN + left, y + ems(0.4), window.width - 2 * MARGIN);
      }
      y += ems(0.9);
    }
    gc.dispose();
    return new Point(
        cells.stream().mapToInt(cell -> cell.box().x + cell.box().width + 4).max().orElse(0), y);
  }

  /**
   * Adds the cells of an equation whose right side starts at {@code indent}; returns its bottom.
   */
  private int lay(GC gc, Equation equation, int indent, int top, int right) {
    List<Cell> line = new ArrayList<>();
    line.add(
        cell(gc, equation, equation.left(), "", equation.place(), indent - width(equation.left())));
    int y = top;
    int x = indent + ems(0.35);
    List<Part> parts = new ArrayList<>(equation.parts());
    if (!equation.scope().isEmpty()) {
      parts.add(new Part(" ", equation.scope(), "", equation.place()));
    }
    for (Part part : parts) {
      int lead = part.sign().isEmpty() ? 0 : ems(1.1);
      int wide = Math.max(width(part.value()), labelWidth(gc, part.label()));
      // A first term stays beside its left side unless only a line of its own would hold it.
      if (x + lead + wide > right && (line.size() > 1 || MARGIN + ems(1) + lead + wide <= right)) {
        y = close(line, y) + ems(0.25);
        x = Math.max(MARGIN + ems(1), Math.min(indent + ems(0.35), right - lead - wide));
      }
      if (!part.sign().isBlank()) {
        line.add(cell(gc, equation, new MathText(part.sign(), part.sign()), "", null, x));
      }
      line.add(cell(gc, equation, part.value(), part.label(), part.place(), x + lead));
      x += lead + wide + ems(0.35);
    }
    return close(line, y);
  }

  /** A cell whose baseline is at 0. */
  private Cell cell(
      GC gc, Equation equation, MathText formula, String label, @Nullable Place place, int x) {
    int above = ems(Math.max(0.75, set(formula).map(TypesetFormula::ascent).orElse(0.0)));
    int below =
        ems(
            Math.max(0.3, set(formula).map(TypesetFormula::descent).orElse(0.0))
                + (label.isEmpty() ? 0 : 1.2));
    return new Cell(
        equation,
        formula,
        label,
        place,
        new Rectangle(x, -above, Math.max(width(formula), labelWidth(gc, label)), above + below),
        0);
  }

  /** Moves a line's cells to one baseline, with their labels level, and returns its bottom. */
  private int close(List<Cell> line, int top) {
    int baseline = top - line.stream().mapToInt(cell -> cell.box().y).min().orElse(0);
    int below = line.stream().mapToInt(cell -> cell.box().y + cell.box().height).max().orElse(0);
    for (Cell cell : line) {
      Rectangle box = cell.box();
      int height = cell.label().isEmpty() ? box.height : below - box.y;
      cells.add(
          new Cell(
              cell.equation(),
              cell.formula(),
              cell.label(),
              cell.place(),
              new Rectangle(box.x, baseline + box.y, box.width, height),
              baseline));
    }
    line.clear();
    return baseline + below;
  }

  @Override
  void paint(GC gc, Look look) {
    Point origin = origin();
    Rectangle window = getClientArea();
    for (Heading heading : headings) {
      if (Math.abs(heading.y() - origin.y) < window.height) {
        gc.setFont(text(heading.bold() ? SWT.BOLD : SWT.NORMAL));
        gc.setForeground(heading.bold() ? look.ink() : look.muted());
        gc.drawString(heading.words(), MARGIN - origin.x, heading.y() - origin.y, true);
      }
    }
    gc.setFont(text(SWT.NORMAL));
    for (Cell cell : cells) {
      Rectangle box = cell.box();
      if (box.intersects(origin.x, origin.y, window.width, window.height)) {
        paint(gc, look, cell, box.x - origin.x, origin.y);
      }
    }
  }

  private void paint(GC gc, Look look, Cell cell, int x, int top) {
    Rectangle box = cell.box();
    if (isMarked(cell) || (current >= 0 && cell == cells.get(current))) {
      gc.setBackground(Look.blend(look.paper(), look.accent(), look.dark() ? 0.26 : 0.16));
      gc.fillRoundRectangle(x - 3, box.y - top - 3, box.width + 6, box.height + 5, 8, 8);
    }
    int left = x + (box.width - width(cell.formula())) / 2;
    TypesetFormula set = set(cell.formula()).orElse(null);
    if (set == null) {
      gc.setForeground(look.ink());
      gc.drawString(
          plain(cell.formula()),
          left,
          cell.baseline() - top - gc.getFontMetrics().getAscent(),
          true);
    } else {
      fill(gc, set, new AffineTransform(em, 0, 0, em, left, cell.baseline() - top), look.ink());
    }
    if (!cell.label().isEmpty()) {
      int y = box.y + box.height - top - ems(1);
      gc.setBackground(Look.blend(look.paper(), look.accent(), 0.45));
      gc.fillRectangle(x, y - 1, box.width, 1);
      gc.setForeground(look.accent());
      gc.drawString(cell.label(), x + (box.width - labelWidth(gc, cell.label())) / 2, y, true);
    }
  }

  private Optional<TypesetFormula> set(MathText formula) {
    return typeset.getOrDefault(formula.latex(), Optional.empty());
  }

  /**
   * Plain text is only estimated, since measuring thousands of formulas would hold up the window.
   */
  private int width(MathText formula) {
    return set(formula)
        .map(set -> ems(set.width()))
        .orElseGet(() -> ems(Captions.width(plain(formula), 0.85)));
  }

  private int labelWidth(GC gc, String label) {
    return label.isEmpty()
        ? 0
        : labelWidths.computeIfAbsent(label, key -> gc.stringExtent(label).x + 4);
  }

  private static String plain(MathText formula) {
    String text = formula.plain();
    return text.length() > LONGEST_PLAIN ? text.substring(0, LONGEST_PLAIN) + " …" : text;
  }

  private Font text(int style) {
    return font(
        getFont().getFontData()[0].getName(), (style == SWT.BOLD ? 0.76 : 0.68) * em, style);
  }

  private int ems(double length) {
    return (int) Math.ceil(length * em);
  }

  private boolean isMarked(Cell cell) {
    Place place = cell.place();
    return place != null && isMarked(place);
  }

  private int cellAt(int x, int y) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).place() != null && cells.get(i).box().contains(x, y))
        .findFirst()
        .orElse(-1);
  }

  private Optional<Cell> chosen() {
    return current < 0 ? Optional.empty() : Optional.of(cells.get(current));
  }

  private void choose(int cell) {
    super.mark(place -> false);
    current = cell;
    chosen().ifPresent(this::scrollTo);
  }

  private void step(int by) {
    for (int next = current + by; next >= 0 && next < cells.size(); next += by) {
      if (cells.get(next).place() != null) {
        choose(next);
        return;
      }
    }
  }

  private boolean isInView(Rectangle box) {
    return box.y + box.height > origin().y && box.y < origin().y + getClientArea().height - 8;
  }

  private void scrollTo(Cell cell) {
    if (!isInView(cell.box())) {
      getVerticalBar().setSelection(Math.max(0, cell.box().y - getClientArea().height / 3));
    }
  }
}
