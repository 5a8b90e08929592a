package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.Descent.Fit;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Tells the estimates, and every reason to doubt them. */
final class Findings {
  private final Model model;
  private final Inference inference;
  private final List<Combinations.Tangle> tangles;

  /** Doubts that belong in the verdict. */
  private final List<String> warnings = new ArrayList<>();

  private final List<String> notes = new ArrayList<>();

  Findings(Model model, Misfit misfit, Inference inference, Starts starts) {
    this.model = model;
    this.inference = inference;
    this.tangles = new Combinations(misfit, inference.optimum(), inference.information()).tangles();
    tangles.forEach(this::tell);
    for (int i = 0; i < inference.unknowns().size(); i++) {
      tell(i);
    }
    tell(misfit, starts);
  }

  private void tell(Combinations.Tangle tangle) {
    String fixed =
        Words.list(tangle.combinations().stream().map(Combinations.Combination::formula).toList());
    boolean local = tangle.combinations().getFirst().local();
    warnings.add(
        Words.list(tangle.names())
            + (tangle.exact()
                ? " cannot be told apart, so none of them can be identified: "
                    + (local ? "near these values " : "")
                    + "the data fix only "
                    + fixed
                    + "."
                : " can hardly be told apart: the data fix "
                    + fixed
                    + " far better than any one of them."));
  }

  private void tell(int index) {
    Unknown unknown = inference.unknowns().get(index);
    String name = unknown.name();
    double value = inference.value(index);
    if (!inference.information().hasEffect(index)) {
      warnings.add(
          name + " cannot be identified: near its estimate it has no effect on what was measured.");
    } else if (inference.information().isFixed(index) && !inference.identified(index)) {
      warnings.add(name + " cannot be identified: the data allow every value that was tried.");
    } else if (inference.identified(index) && unknown.onBound(value)) {
      warnings.add(
          name
              + " sits on its "
              + (value == unknown.low() ? "lower" : "upper")
              + " bound, "
              + Numbers.rounded(value, 6)
              + ".");
      notes.add(
          "On a bound a standard error means little, so "
              + name
              + " is given none, and the intervals are approximate.");
    }
    if (value * unknown.guess() < 0 && Double.isInfinite(unknown.high() - unknown.low())) {
      notes.add(name + " has changed sign. If it must not, give it a range.");
    }
    for (int side = -1; side <= 1 && !inference.sides().isEmpty(); side += 2) {
      Profile.Side profile = inference.side(index, side);
      String which = side < 0 ? "lower" : "upper";
      if (profile.end() == Profile.End.LOST) {
        notes.add(
            "The "
                + which
                + " end of the interval of "
                + name
                + " is unknown: the model could not be fitted so far out.");
      } else if (profile.end() == Profile.End.OPEN
          && inference.identified(index)
          && profile.limit() != value) {
        notes.add(
            "The data set no "
                + which
                + " limit to "
                + name
                + (!Double.isFinite(profile.limit())
                    ? "."
                    : unknown.assumed()
                        ? " short of 0. Give it a range to let the interval cross 0."
                        : " within its range, so the interval stops at the bound."));
      }
    }
  }

  private void tell(Misfit misfit, Starts starts) {
    if (Aliasing.outruns(misfit, inference.optimum().values())) {
      warnings.add(
          "The fitted model swings more often than the data were taken, so a slower cycle may fit as well. Start from smaller rates, or give them ranges.");
    }
    if (!inference.optimum().fit().converged()) {
      warnings.add("The search had not come to rest, so a better fit may exist.");
    } else if (starts.agreeing() < 2 && starts.ends().size() > 1) {
      warnings.add(
          "Only one of "
              + starts.ends().size()
              + " starts found so good a fit, so a better one may exist. Try more 'starts', or narrower ranges.");
    }
    if (inference.information().freedom() < 1) {
      warnings.add(
          "There are no more values than estimates, so nothing can be said of their errors.");
    }
    for (Fit end : starts.ends()) {
      List<String> outside =
          IntStream.range(0, end.values().length)
              .filter(
                  i ->
                      !inference.sides().isEmpty()
                          && inference.identified(i)
                          && isFarOutside(i, end.values()[i]))
              .mapToObj(
                  i ->
                      inference.unknowns().get(i).name()
                          + " = "
                          + Numbers.rounded(end.values()[i], 4))
              .toList();
      if (end.cost() < inference.optimum().cost() + inference.rise() && !outside.isEmpty()) {
        if (!Aliasing.outruns(misfit, end.values())) {
          warnings.add(
              "Another fit, outside the intervals, is about as good: " + Words.list(outside) + ".");
          break;
        }
        notes.add(
            "A much faster cycle, which swings between one measurement and the next, fits about as well. It was set aside.");
      }
    }
  }

  private boolean isFarOutside(int index, double value) {
    double low = inference.limit(index, -1);
    double high = inference.limit(index, 1);
    double estimate = inference.value(index);
    return value < low - 0.1 * (estimate - low) || value > high + 0.1 * (high - estimate);
  }

  /** The estimates in a few words, and then the warnings. */
  String sentences() {
    List<String> estimates =
        IntStream.range(0, inference.unknowns().size())
            .filter(inference::identified)
            .mapToObj(
                i ->
                    inference.unknowns().get(i).name()
                        + " = "
                        + Numbers.rounded(inference.value(i), 4))
            .toList();
    return Stream.concat(
            Stream.of(estimates.isEmpty() ? "." : ": " + Words.list(estimates) + "."),
            warnings.stream().map(text -> "Warning: " + text))
        .collect(Collectors.joining(" "));
  }

  /** The warnings again, for scripts, and the lesser doubts. */
  List<String> notes() {
    return Stream.concat(warnings.stream(), notes.stream()).toList();
  }

  static Table.Builder estimatesTable() {
    return Table.builder(
        "estimates",
        Table.Column.named("name", "estimate", "se", "lower", "upper", "unit", "identified"));
  }

  Table estimates() {
    Table.Builder table = estimatesTable();
    for (int i = 0; i < inference.unknowns().size(); i++) {
      Unknown unknown = inference.unknowns().get(i);
      double error =
          unknown.onBound(inference.value(i)) ? Double.NaN : inference.information().error(i);
      table.row(
          unknown.name(),
          inference.value(i),
          cell(error),
          cell(inference.limit(i, -1)),
          cell(inference.limit(i, 1)),
          model.unit(unknown.name()),
          inference.identified(i));
    }
    return table.build();
  }

  Table combinations() {
    Table.Builder table =
        Table.builder("combinations", Table.Column.named("combination", "estimate", "se"));
    tangles.stream()
        .flatMap(tangle -> tangle.combinations().stream())
        .forEach(one -> table.row(one.formula(), cell(one.value()), cell(one.error())));
    return table.build();
  }

  private static @Nullable Double cell(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
