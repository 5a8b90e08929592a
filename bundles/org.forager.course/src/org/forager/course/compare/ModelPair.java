package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.system.Declaration;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;
import org.forager.course.compare.PointEvaluation.Frame;
import org.forager.course.compare.PointEvaluation.Link;
import org.jspecify.annotations.Nullable;

/** Two models, and which of my names stand for which of the reference's. */
final class ModelPair {
  /** What a point shows of a law. */
  enum Finding {
    AGREES,
    DIFFERS,
    /** Overflow, or too much cancellation, or both are undefined. */
    NOTHING
  }

  /** A point counts as agreement only if a difference of this share would have shown. */
  private static final double SHARP = 1e-4;

  final ExpandedModel mine;
  final ExpandedModel reference;
  final SampleAxes axes;
  final UnitBridge units;

  /** From my variables to the reference's. */
  final Map<String, String> variables;

  /** From my parameters to those of the reference whose values they take. */
  final Map<String, String> tied = new LinkedHashMap<>();

  final List<RateEquality> laws = new ArrayList<>();
  final Frame myFrame;
  final Frame referenceFrame;

  ModelPair(
      ExpandedModel mine,
      ExpandedModel reference,
      UnitBridge units,
      Map<String, String> variables) {
    this.mine = mine;
    this.reference = reference;
    this.units = units;
    this.variables = variables;
    axes = new SampleAxes(mine, reference);
    referenceFrame = new Frame(reference, new HashMap<>(), 1);
    axes.ofReference()
        .forEach((name, axis) -> referenceFrame.links().put(name, new Link(name, axis, 1)));
    myFrame =
        new Frame(
            mine,
            new HashMap<>(),
            units.factor(mine.system.timeUnit(), reference.system.timeUnit()));
    mine.variables.values().forEach(this::link);
    List<String> order = List.copyOf(reference.variables.keySet());
    laws.sort(Comparator.comparing(law -> order.indexOf(law.variable())));
    if (mine.settled) {
      Stream.of(reference, mine)
          .flatMap(side -> side.fast.keySet().stream())
          .distinct()
          .forEach(name -> addValue(name, "equilibrium"));
    }
    for (Declaration.Levels levels : mine.system.all(Declaration.Levels.class)) {
      if (reference.system.find(levels.name()).orElse(null) instanceof Declaration.Levels other
          && other.levels().size() == levels.levels().size()) {
        addValue(levels.name(), "what the levels hold");
      }
    }
  }

  private void link(Variable variable) {
    String name = variable.name();
    String other = variables.get(name);
    double factor =
        other == null
            ? 1
            : units.factor(variable.symbol().unit(), reference.variable(other).symbol().unit());
    boolean patches = mine.inPatches(name);
    if (other == null || Double.isNaN(factor) || patches != reference.inPatches(other)) {
      for (String own : patches ? List.of(name, ExpandedModel.onePatch(name)) : List.of(name)) {
        myFrame.links().put(own, new Link(own, axes.mine(own), 1));
      }
      return;
    }
    for (UnaryOperator<String> naming :
        patches
            ? List.<UnaryOperator<String>>of(same -> same, ExpandedModel::onePatch)
            : List.<UnaryOperator<String>>of(same -> same)) {
      String own = naming.apply(name);
      String theirs = naming.apply(other);
      myFrame.links().put(own, new Link(theirs, axes.reference(theirs), factor));
      laws.add(
          new RateEquality(
              other,
              name,
              mine.parts(own),
              reference.parts(theirs),
              factor / myFrame.clock(),
              variable.symbol().place()));
    }
  }

  /** A fast resource, or the total of levels, must equal its namesake. */
  private void addValue(String name, String label) {
    Symbol own = settledSymbol(mine, name);
    Symbol theirs = settledSymbol(reference, name);
    if (own != null && theirs != null && !Double.isNaN(units.factor(own.unit(), theirs.unit()))) {
      List<RateTerm> value =
          List.of(
              new RateTerm(label, Flow.Kind.RENEWAL, new Expr.Ref(name), own.place(), true, null));
      laws.add(
          new RateEquality(
              name, name, value, value, units.factor(own.unit(), theirs.unit()), own.place()));
    }
  }

  private static @Nullable Symbol settledSymbol(ExpandedModel side, String name) {
    Variable variable = side.fast.get(name);
    Declaration.Let formula = side.formulas.get(name);
    return variable != null ? variable.symbol() : formula != null ? formula.symbol() : null;
  }

  /** How many of the reference's parameter's units make one of mine; NaN if none do. */
  double factor(String own, String theirs) {
    return units.factor(
        mine.parameter(own).symbol().unit(), reference.parameter(theirs).symbol().unit());
  }

  boolean equalValues(String own, String theirs) {
    return RoundedValue.of(mine.value(own) * factor(own, theirs))
        .agrees(RoundedValue.of(reference.value(theirs)));
  }

  void tie(String own, String theirs) {
    tied.put(own, theirs);
    // A formula of other parameters is left to follow them, so that it is compared too.
    if (mine.free(own) || reference.free(theirs) || mine.switched.contains(own)) {
      myFrame.links().put(own, new Link(theirs, axes.reference(theirs), factor(own, theirs)));
    }
  }

  void untie(String own) {
    tied.remove(own);
    myFrame.links().remove(own);
  }

  Frame frame(ExpandedModel side) {
    return side == mine ? myFrame : referenceFrame;
  }

  PointEvaluation at(ExpandedModel side, SamplePoint point) {
    PointEvaluation leader = new PointEvaluation(referenceFrame, point, null);
    return side == mine ? new PointEvaluation(myFrame, point, leader) : leader;
  }

  /** My model beside the reference at the same point, sharing its parameters' values. */
  PointEvaluation beside(PointEvaluation theirs, SamplePoint point) {
    return new PointEvaluation(myFrame, point, theirs);
  }

  /** The axes of some of a side's names. */
  Set<Integer> axesOf(ExpandedModel side, Set<String> names) {
    Set<Integer> found = new TreeSet<>();
    for (String name : names) {
      Link link = frame(side).links().get(name);
      if (name.equals(ExpandedModel.TIME)) {
        found.add(SampleAxes.TIME);
      } else if (link != null) {
        found.add(link.axis());
      }
    }
    return found;
  }

  Finding test(RateEquality law, SamplePoint point) {
    return test(law, at(mine, point), at(reference, point));
  }

  Finding test(RateEquality law, PointEvaluation own, PointEvaluation theirs) {
    RoundedValue a = own.sum(law.mine()).times(law.factor());
    RoundedValue b = theirs.sum(law.reference());
    double scale = Math.abs(b.number() != 0 ? b.number() : theirs.of(law.variable()).number());
    Finding finding = judge(a, b, own.overflowed() || theirs.overflowed());
    return finding == Finding.AGREES
            && RoundedValue.TOLERANCE * (a.size() + b.size()) > SHARP * scale
        ? Finding.NOTHING
        : finding;
  }

  static Finding judge(RoundedValue a, RoundedValue b, boolean overflowed) {
    if (a.finite() && b.finite()) {
      return a.agrees(b) ? Finding.AGREES : Finding.DIFFERS;
    }
    return overflowed || a.finite() == b.finite() ? Finding.NOTHING : Finding.DIFFERS;
  }

  boolean agrees(RateEquality law, List<SamplePoint> points) {
    boolean seen = false;
    for (SamplePoint point : points) {
      Finding finding = test(law, point);
      if (finding == Finding.DIFFERS) {
        return false;
      }
      seen |= finding == Finding.AGREES;
    }
    return seen;
  }

  /** How much of the models is alike at some points: whole laws count most, then single terms. */
  double likeness(List<SamplePoint> points) {
    List<PointEvaluation> own = points.stream().map(point -> at(mine, point)).toList();
    List<PointEvaluation> theirs = points.stream().map(point -> at(reference, point)).toList();
    double score = 0;
    for (RateEquality law : laws) {
      Predicate<RateEquality> holds =
          tried ->
              IntStream.range(0, points.size())
                  .allMatch(i -> test(tried, own.get(i), theirs.get(i)) != Finding.DIFFERS);
      if (holds.test(law)) {
        score += 2;
      } else {
        long alike =
            law.reference().stream()
                .filter(
                    part ->
                        law.mine().stream()
                            .anyMatch(other -> holds.test(law.with(List.of(other), List.of(part)))))
                .count();
        score += alike / (law.reference().size() + 1.0);
      }
    }
    return score;
  }
}
