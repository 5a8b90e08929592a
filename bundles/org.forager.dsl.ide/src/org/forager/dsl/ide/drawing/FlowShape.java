package org.forager.dsl.ide.drawing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.ide.edits.UsualParameter;

/** A renewal rule or a functional response that can be picked by its curve. */
public enum FlowShape {
  LOGISTIC(
      "Logistic",
      "Fastest at half of the capacity.",
      x -> 4 * x * (1 - x),
      "logistic(<x>, <GROWTH>, <CAPACITY>)"),
  RICKER(
      "Ricker",
      "Overshoots the capacity when growth is fast.",
      x -> x * Math.expm1(2 * (1 - x)),
      "ricker(<x>, <GROWTH>, <CAPACITY>)"),
  FREE_SPACE(
      "Free space",
      "Settles into what is bare: fastest at 0.",
      x -> 1 - x,
      "freeSpace(<x>, <GROWTH>, <CAPACITY>)"),
  CHEMOSTAT(
      "Chemostat",
      "Flows in and washes out, towards the supply.",
      x -> 0.7 * (1 - x),
      "chemostat(<x>, <GROWTH>, <CAPACITY>)"),
  CONSTANT("Constant", "Arrives at a fixed rate.", x -> 0.6, "<INFLOW>"),
  EXPONENTIAL("Exponential", "Grows without a limit.", x -> x, "<GROWTH> * <x>", "<x> * <GROWTH>"),
  LINEAR(
      "Linear", "Intake is proportional to the food.", x -> x, "<ATTACK> * <x>", "<x> * <ATTACK>"),
  TYPE_II(
      "Type II",
      "Handling takes time, so intake levels off.",
      x -> 7 * x / (1 + 7 * x),
      "<ATTACK> * <x>",
      "<x> * <ATTACK>",
      "holling2(<x>, <ATTACK>, <HANDLING>)"),
  TYPE_III(
      "Type III",
      "Rare food is overlooked, and intake levels off.",
      x -> 9 * x * x / (1 + 9 * x * x),
      "<ATTACK> * <x>^2",
      "holling3(<x>, <ATTACK>, <HANDLING>)"),
  MONOD(
      "Monod",
      "Type II, given by its maximum and half-saturation.",
      x -> 5 * x / (1 + 5 * x),
      "monod(<x>, <MOST_INTAKE>, <HALF_SATURATION>)"),
  IVLEV(
      "Ivlev",
      "Intake nears its maximum exponentially.",
      x -> -0.9 * Math.expm1(-5 * x),
      "ivlev(<x>, <MOST_INTAKE>, <STEEPNESS>)");

  private static final Pattern HOLE = Pattern.compile("<(\\w+)>");

  /** A name or a number, with its subscripts or its unit. */
  private static final String OPERAND =
      "(?:`[^`]+`|[\\p{L}\\p{N}_.]+(?:-\\d+)?)(?: ?\\[[^\\]]*\\])?";

  private final String title;
  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker")
  private final DoubleUnaryOperator curve;

  /** The first is the one that is written; all are recognised. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> patterns;

  FlowShape(String title, String meaning, DoubleUnaryOperator curve, String... patterns) {
    this.title = title;
    this.meaning = meaning;
    this.curve = curve;
    this.patterns = List.of(patterns);
  }

  public String title() {
    return title;
  }

  public String meaning() {
    return meaning;
  }

  /** The height of its picture over a density; both run from 0 to 1. */
  public double height(double density) {
    return curve.applyAsDouble(density);
  }

  /** The shapes that a pool, patches, a renewal or a feeding line can take. */
  public static List<FlowShape> offeredFor(DrawnPart part) {
    EquationSystem system = part.source.reading().system();
    FlowShape bounded = system != null && system.discrete() ? RICKER : FREE_SPACE;
    return switch (part.kind()) {
      case POOL, PATCHES, RENEWAL ->
          part.top().kind() == DrawnPart.Kind.PATCHES
              ? List.of(LOGISTIC, FREE_SPACE, CHEMOSTAT)
              : List.of(LOGISTIC, bounded, CHEMOSTAT, CONSTANT, EXPONENTIAL);
      case FEEDING ->
          part.keyword().equals("eats")
              ? List.of(LINEAR, TYPE_II, TYPE_III, MONOD, IVLEV)
              : List.of(LINEAR, TYPE_II);
      default -> List.of();
    };
  }

  /** The shape that a part has, unless its formula is one of the author's own. */
  public static Optional<FlowShape> of(DrawnPart part) {
    return ShapedLine.of(part)
        .flatMap(
            line ->
                offeredFor(part).stream()
                    .filter(shape -> line.match(shape).isPresent())
                    .findFirst());
  }

  /** Whether it is written with a {@code handling} time. */
  boolean handles() {
    return this == TYPE_II || this == TYPE_III;
  }

  /** Its rate, without the handling time. */
  String write(String density, Function<UsualParameter, String> values) {
    return HOLE.matcher(patterns.getFirst())
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    hole.group(1).equals("x")
                        ? density
                        : values.apply(UsualParameter.valueOf(hole.group(1)))));
  }

  /** What stands for each of its parameters in a rate, if the rate has this form. */
  Optional<Map<UsualParameter, String>> read(String rate, String density) {
    for (String pattern : patterns) {
      String regex =
          HOLE.matcher(Pattern.quote(pattern))
              .replaceAll(
                  hole ->
                      Matcher.quoteReplacement(
                          hole.group(1).equals("x") ? density : "\\E(" + OPERAND + ")\\Q"));
      Matcher found = Pattern.compile(regex).matcher(rate);
      if (!density.contains("\\") && found.matches()) {
        Map<UsualParameter, String> values = new EnumMap<>(UsualParameter.class);
        HOLE.matcher(pattern)
            .results()
            .map(hole -> hole.group(1))
            .filter(name -> !name.equals("x"))
            .forEach(
                name -> values.put(UsualParameter.valueOf(name), found.group(values.size() + 1)));
        if (!values.containsValue(density)) {
          return Optional.of(values);
        }
      }
    }
    return Optional.empty();
  }
}
