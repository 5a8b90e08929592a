package org.forager.course.compare;

import java.util.List;
import java.util.Locale;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.dsl.Reading;

/**
 * Whether a model has the dynamics of a reference.
 *
 * @param notes what was assumed, and for an undecided comparison first the reason
 * @param points at how many combinations of state, time and parameters the rates were compared
 */
public record Comparison(
    Verdict verdict,
    List<Difference> differences,
    List<String> notes,
    int points,
    List<StartingValue> starts) {
  /** Doubt is never {@code SAME}. */
  public enum Verdict {
    SAME,
    DIFFERENT,
    UNDECIDED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Comparison {
    differences = List.copyOf(differences);
    notes = List.copyOf(notes);
    starts = List.copyOf(starts);
  }

  public Comparison(Verdict verdict, List<Difference> differences, List<String> notes, int points) {
    this(verdict, differences, notes, points, List.of());
  }

  /**
   * Compares two models. The same two always give the same answer.
   *
   * @throws org.forager.core.ForagerException if either has errors
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Comparison of(Reading mine, Reading reference) {
    return Comparer.compare(mine, reference);
  }

  /** How many of a unit of the reference make one of a unit of mine; NaN if none do. */
  public static double unitFactor(Reading mine, String unit, Reading reference, String theirs) {
    return new UnitBridge(mine, reference).factor(unit, theirs);
  }

  /** A name without its subscripts, since the elements of a set share their lines. */
  public static String plain(String name) {
    return name.replaceAll("\\[.*?]", "");
  }

  public static Comparison undecided(String reason) {
    return new Comparison(Verdict.UNDECIDED, List.of(), List.of(reason), 0);
  }

  public boolean same() {
    return verdict == Verdict.SAME;
  }

  /** The verdict in a sentence. */
  public String sentence() {
    return switch (verdict) {
      case SAME -> "The models have the same dynamics.";
      case DIFFERENT -> "The models differ.";
      case UNDECIDED -> "Forager cannot tell whether the models have the same dynamics.";
    };
  }

  public Result result() {
    Table.Builder table =
        Table.builder(
            "differences",
            Table.Column.named("variable", "process", "slip", "line", "detail", "cause"));
    for (Difference each : differences) {
      table.row(
          each.variable(),
          each.process(),
          each.slip().words(),
          each.place().line() == 0 ? null : each.place().line(),
          each.text(),
          each.cause() == null ? "" : each.slipName());
    }
    return Result.builder()
        .verdict(sentence())
        .summary("same", same())
        .summary("outcome", verdict.word())
        .summary("points", points)
        .table(table.build())
        .notes(notes)
        .build();
  }
}
