package org.forager.dsl.ide.drawing;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.forager.dsl.ide.edits.UsualParameter;
import org.forager.dsl.ide.format.TokenSpacing;

/** A renewal or a feeding line, taken apart so that it can be given another {@link FlowShape}. */
final class ShapedLine {
  private final DrawnPart line;
  private final int rateStart;
  private final int rateEnd;
  private final int handling;
  private final int handlingEnd;

  private ShapedLine(DrawnPart line) {
    this.line = line;
    rateStart = line.formulaStart();
    rateEnd = line.find(rateStart + 1, "handling", "efficiency", "into");
    handling = line.find(rateEnd, "handling");
    handlingEnd = line.find(handling + 2, "efficiency", "into");
  }

  /** The line itself, or the first renewal of a resource. */
  static Optional<ShapedLine> of(DrawnPart part) {
    return (part.isBox()
            ? part.lines(DrawnPart.Kind.RENEWAL).stream().findFirst()
            : Optional.of(part))
        .map(ShapedLine::new);
  }

  /** A box as its own formulas write it. */
  static String itself(DrawnPart box) {
    return box.written()
        + (box.indices().isEmpty() ? "" : "[" + String.join(", ", box.indices()) + "]");
  }

  private boolean isHandled() {
    return handling < line.words.tokens().size();
  }

  /** The rate of a line that depletes is that of visits, and the food has no place in it. */
  private boolean depletes() {
    return line.keyword().equals("depletes");
  }

  private String density() {
    return line.kind() == DrawnPart.Kind.RENEWAL
        ? itself(line.top())
        : TokenSpacing.line(line.words, 1, 1 + line.foods().getFirst().size());
  }

  /** What stands for each parameter of a shape, if the line has that shape. */
  Optional<Map<UsualParameter, String>> match(FlowShape shape) {
    Optional<Map<UsualParameter, String>> values =
        depletes()
            ? Optional.of(Map.of())
            : shape.read(TokenSpacing.line(line.words, rateStart, rateEnd), density());
    return values.filter(
        found ->
            (isHandled() ? 1 : 0) + (found.containsKey(UsualParameter.HANDLING) ? 1 : 0)
                == (shape.handles() ? 1 : 0));
  }

  /** Gives the line a shape; with {@code reuse}, a parameter that both shapes have is kept. */
  void reshape(DraftText draft, FlowShape shape, boolean reuse) {
    Map<UsualParameter, String> values = new EnumMap<>(UsualParameter.class);
    if (reuse) {
      FlowShape.of(line).flatMap(this::match).ifPresent(values::putAll);
    }
    double food = line.kind() == DrawnPart.Kind.RENEWAL ? line.scale() : foodScale();
    Function<UsualParameter, String> value =
        usual ->
            values.computeIfAbsent(
                usual, missing -> draft.needs.parameter(missing, food, line.scale()));
    String rate =
        depletes()
            ? TokenSpacing.line(line.words, rateStart, rateEnd)
            : shape.write(density(), value);
    if (isHandled() && !shape.handles()) {
      draft.replaceTokens(line, handling - 1, handlingEnd, line.words.token(handling - 1).text());
    }
    draft.replaceTokens(
        line,
        rateStart,
        rateEnd,
        rate
            + (shape.handles() && !isHandled()
                ? " handling " + value.apply(UsualParameter.HANDLING)
                : ""));
    draft.focus(line.offset());
  }

  private double foodScale() {
    return DrawnPart.all(line.source).stream()
        .filter(box -> box.isBox() && box.isNamedBy(line.foods().getFirst()))
        .mapToDouble(DrawnPart::scale)
        .findFirst()
        .orElse(1);
  }
}
