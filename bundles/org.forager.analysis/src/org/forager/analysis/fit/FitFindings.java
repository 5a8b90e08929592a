package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Tells the estimates, and every reason to doubt them. */
final class FitFindings {
  /** Another fit counts as elsewhere if it lies this share of an interval's arm beyond its end. */
  private static final double MARGIN = 0.1;

  private final Model model;
  private final ConfidenceIntervals intervals;
  private final List<FixedCombinations.Confounding> confoundings;
  private final FitRemarks remarks;

  FitFindings(
      Model model,
      FitObjective objective,
      ConfidenceIntervals intervals,
      MultiStart starts,
      FitRemarks remarks) {
    this.model = model;
    this.remarks = remarks;
    this.intervals = intervals;
    this.confoundings =
        new FixedCombinations(objective, intervals.optimum(), intervals.information())
            .confoundings();
    confoundings.forEach(this::tell);
    for (int i = 0; i < intervals.unknowns().size(); i++) {
      tell(i);
    }
    tell(objective, starts);
  }

  private void tell(FixedCombinations.Confounding confounding) {
    String fixed =
        Words.list(
            confounding.combinations().stream()
                .map(FixedCombinations.Combination::formula)
                .toList());
    boolean local = confounding.combinations().getFirst().local();
    remarks.warn(
        Words.list(confounding.names())
            + (confounding.exact()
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
    EstimatedValue unknown = intervals.unknowns().get(index);
    String name = unknown.name();
    double value = intervals.value(index);
    int runaway = intervals.runaway(index);
    if (runaway != 0) {
      remarks.warn(
          "The data set only "
              + (runaway > 0 ? "a lower" : "an upper")
              + " limit to "
              + name
              + ": the fit gets no worse however "
              + (runaway > 0 ? "large" : "small")
              + " it is, so its estimate means nothing.");
    } else if (!intervals.information().hasEffect(index)) {
      remarks.warn(
          name + " cannot be identified: near its estimate it has no effect on what was measured.");
    } else if (intervals.information().isFixed(index) && !intervals.identified(index)) {
      remarks.warn(name + " cannot be identified: the data allow every value that was tried.");
    } else if (intervals.identified(index) && unknown.onBound(value)) {
      remarks.warn(
          name
              + " sits on its "
              + (value == unknown.low() ? "lower" : "upper")
              + " bound, "
              + Numbers.rounded(value, 6)
              + ".");
      remarks.note(
          "On a bound a standard error means little, so "
              + name
              + " is given none, and the intervals are approximate.");
    }
    if (value * unknown.guess() < 0 && Double.isInfinite(unknown.high() - unknown.low())) {
      remarks.note(name + " has changed sign. If it must not, give it a range.");
    }
    for (int side = -1; side <= 1 && !intervals.sides().isEmpty(); side += 2) {
      LikelihoodProfile.Side profile = intervals.side(index, side);
      String which = side < 0 ? "lower" : "upper";
      if (profile.end() == LikelihoodProfile.End.LOST) {
        remarks.note(
            "The "
                + which
                + " end of the interval of "
                + name
                + " is unknown: the model could not be fitted so far out.");
      } else if (profile.end() == LikelihoodProfile.End.OPEN
          && intervals.identified(index)
          && runaway == 0
          && profile.limit() != value) {
        remarks.note(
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

  private void tell(FitObjective objective, MultiStart starts) {
    if (Aliasing.outruns(objective, intervals.optimum().values())) {
      remarks.warn(
          "The fitted model swings more often than the data were taken, so a slower cycle may fit as well. Start from smaller rates, or give them ranges.");
    }
    if (!intervals.optimum().fit().converged()) {
      remarks.warn("The search had not come to rest, so a better fit may exist.");
    } else if (starts.agreeing() < 2 && starts.ends().size() > 1) {
      remarks.warn(
          "Only one of "
              + starts.ends().size()
              + " starts found so good a fit, so a better one may exist. Try more 'starts', or narrower ranges.");
    }
    if (Double.isNaN(intervals.information().variance())) {
      remarks.warn(
          "There are no more values than estimates, so nothing can be said of their errors.");
    }
    for (FitPoint end : starts.ends()) {
      List<String> outside =
          IntStream.range(0, end.values().length)
              .filter(
                  i ->
                      !intervals.sides().isEmpty()
                          && intervals.identified(i)
                          && isFarOutside(i, end.values()[i]))
              .mapToObj(
                  i ->
                      intervals.unknowns().get(i).name()
                          + " = "
                          + Numbers.rounded(end.values()[i], 4))
              .toList();
      if (!outside.isEmpty()
          && objective.cost(end.values()) < intervals.optimum().cost() + intervals.rise()) {
        if (!Aliasing.outruns(objective, end.values())) {
          remarks.warn(
              "Another fit, outside the intervals, is about as good: " + Words.list(outside) + ".");
          break;
        }
        remarks.note(
            "A much faster cycle, which swings between one measurement and the next, fits about as well. It was set aside.");
      }
    }
  }

  private boolean isFarOutside(int index, double value) {
    double low = intervals.limit(index, -1);
    double high = intervals.limit(index, 1);
    double estimate = intervals.value(index);
    return value < low - MARGIN * (estimate - low) || value > high + MARGIN * (high - estimate);
  }

  /** The estimates in a few words, to end a sentence. */
  String sentence() {
    List<String> estimates =
        IntStream.range(0, intervals.unknowns().size())
            .filter(i -> intervals.identified(i) || intervals.runaway(i) != 0)
            .mapToObj(this::told)
            .toList();
    return estimates.isEmpty() ? "." : ": " + Words.list(estimates) + ".";
  }

  private String told(int index) {
    int side = intervals.runaway(index);
    return intervals.unknowns().get(index).name()
        + (side == 0 ? " = " : side > 0 ? " > " : " < ")
        + Numbers.rounded(side == 0 ? intervals.value(index) : intervals.limit(index, -side), 4);
  }

  static Table.Builder estimatesTable() {
    return Table.builder(
        "estimates",
        Table.Column.named("name", "estimate", "se", "lower", "upper", "unit", "identified"));
  }

  Table estimates() {
    Table.Builder table = estimatesTable();
    for (int i = 0; i < intervals.unknowns().size(); i++) {
      EstimatedValue unknown = intervals.unknowns().get(i);
      double error =
          unknown.onBound(intervals.value(i)) ? Double.NaN : intervals.information().error(i);
      table.row(
          unknown.name(),
          intervals.value(i),
          cell(error),
          cell(intervals.limit(i, -1)),
          cell(intervals.limit(i, 1)),
          model.unit(unknown.target()),
          intervals.identified(i));
    }
    return table.build();
  }

  /** A square table, with a row and a column for each estimate. */
  Table correlations() {
    List<String> names = intervals.unknowns().stream().map(EstimatedValue::name).toList();
    String heading = names.contains("name") ? "estimate.name" : "name";
    Table.Builder table =
        Table.builder(
            "correlations",
            Table.Column.named(
                Stream.concat(Stream.of(heading), names.stream()).toArray(String[]::new)));
    for (int i = 0; i < names.size(); i++) {
      List<@Nullable Object> cells = new ArrayList<>(List.of(names.get(i)));
      for (int j = 0; j < names.size(); j++) {
        cells.add(cell(intervals.information().correlation(i, j)));
      }
      table.add(cells);
    }
    return table.build();
  }

  Table combinations() {
    Table.Builder table =
        Table.builder("combinations", Table.Column.named("combination", "estimate", "se"));
    confoundings.stream()
        .flatMap(confounding -> confounding.combinations().stream())
        .forEach(one -> table.row(one.formula(), cell(one.value()), cell(one.error())));
    return table.build();
  }

  private static @Nullable Double cell(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
