package org.forager.core.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.IndexSet;
import org.jspecify.annotations.Nullable;

/**
 * Says when twice the cells would change a result visibly. The analysis is repeated on fewer cells,
 * which is cheaper than on more, and the difference is extrapolated as Richardson did.
 */
final class GridRefinement {
  /** A change of this share of a column's largest value shows in a chart, and in two digits. */
  private static final double VISIBLE = 0.01;

  /** Where an eighth of the cells agree already, the dearer trial with half of them is spared. */
  private static final int FIRST_TRIAL = 8;

  /** On fewer cells than this, agreement would be luck. */
  private static final int FEWEST_CELLS = 16;

  /** A column that stays below this is rounding, or a population that has gone. */
  private static final double NEGLIGIBLE = 1e-7;

  /** A trial needs only to be well within what is visible. */
  private static final double TRIAL_RTOL = 1e-6;

  /** The columns that tell of the computation, and not of the model. */
  private static final Pattern DIAGNOSTIC =
      Pattern.compile("(?i)(.*\\W)?(error|se|residual|steps|iterations|evaluations|method)");

  private final Model model;
  private final Map<String, Double> counts = new LinkedHashMap<>();
  private final Set<String> onAxes = new HashSet<>();

  /** The largest relative difference between two results, and the column that has it. */
  private record Difference(double share, String column) {}

  private GridRefinement(Model model) {
    this.model = model;
  }

  /** The result, with a warning in its verdict if the cells are too few. */
  static Result checked(
      Result fine, Model model, Context context, BiFunction<Model, Context, Result> analysis) {
    GridRefinement check = new GridRefinement(model);
    if (fine.failure() != null || fine.summary().containsKey("seed") || !check.survey()) {
      return fine;
    }
    Accuracy own = context.accuracy();
    Context quiet =
        new Context(
            new Accuracy(Math.max(own.rtol(), TRIAL_RTOL), own.atol(), own.solver()),
            context.threads(),
            context.part().monitor());
    // So coarse a trial may be of only first order, for which twice the cells would gain 1/14.
    if (Collections.min(check.counts.values()) >= FIRST_TRIAL * FEWEST_CELLS
        && check.trial(fine, FIRST_TRIAL, coarse -> analysis.apply(coarse, quiet)).share()
            < VISIBLE * (FIRST_TRIAL - 1)) {
      return fine;
    }
    Difference half = check.trial(fine, 2, coarse -> analysis.apply(coarse, quiet));
    // At second order, twice the cells change a quarter of what half of them did.
    if (!(half.share() / 4 >= VISIBLE)) {
      return fine;
    }
    String finer =
        check.counts.entrySet().stream()
            .map(count -> "--set " + count.getKey() + "=" + Numbers.exact(2 * count.getValue()))
            .collect(Collectors.joining(" "));
    return fine.toBuilder()
        .verdict(fine.verdict() + " The cells are too wide to be sure of this.")
        .note(
            (half.share() >= 1
                    ? "With half the cells, '" + half.column() + "' comes out quite differently."
                    : "Twice the cells would change '"
                        + half.column()
                        + "' by about "
                        + Numbers.rounded(100 * half.share() / 4, 1)
                        + "%, judged by a trial with half of them.")
                + " Give the axis more cells, as with "
                + finer
                + ".")
        .build();
  }

  /** Whether the model has axes, and means the same with other numbers of cells. */
  private boolean survey() {
    EquationSystem system = model.system();
    for (IndexSet set : system.sets()) {
      if (set.grid() != null
          && set.last() instanceof Expr.Ref count
          && count.subscripts().isEmpty()) {
        counts.put(count.name(), model.value(count.name()));
      }
    }
    boolean byCell = false;
    for (Declaration own : counts.isEmpty() ? List.<Declaration>of() : system.declarations()) {
      for (Binding index : own.symbol().indices()) {
        if (system.set(index.set()).grid() != null) {
          onAxes.add(own.name());
          byCell |= listsCells(own, new Expr.Index(index.index()));
        }
      }
    }
    return !counts.isEmpty()
        && !byCell
        && model.settings().keySet().stream().noneMatch(this::isCell);
  }

  private static boolean listsCells(Declaration own, Expr cell) {
    boolean[] found = {false};
    own.map(
        own.symbol(),
        formula -> {
          found[0] |=
              Exprs.contains(
                  formula,
                  part ->
                      (part instanceof Expr.Choose list
                              && Exprs.contains(list.position(), cell::equals))
                          || (part instanceof Expr.Lookup && Exprs.contains(part, cell::equals)));
          return formula;
        });
    return found[0];
  }

  private boolean isCell(String name) {
    return name.indexOf('[') > 0 && onAxes.contains(name.substring(0, name.indexOf('[')));
  }

  /** NaN where the analysis cannot be done on so few cells. */
  private Difference trial(Result fine, int divisor, Function<Model, Result> analysis) {
    Result coarse;
    try {
      Model fewer = model;
      for (Map.Entry<String, Double> count : counts.entrySet()) {
        fewer = fewer.with(count.getKey(), Math.floor(count.getValue() / divisor));
      }
      coarse = analysis.apply(fewer);
    } catch (ForagerException refusal) {
      return new Difference(Double.NaN, "");
    }
    Map<String, List<@Nullable Object>> theirs = answers(coarse);
    Difference largest = new Difference(coarse.failure() == null ? 0 : Double.NaN, "");
    for (Map.Entry<String, List<@Nullable Object>> own : answers(fine).entrySet()) {
      double share = difference(own.getValue(), theirs.getOrDefault(own.getKey(), List.of()));
      largest = share > largest.share() ? new Difference(share, own.getKey()) : largest;
    }
    return largest;
  }

  /** The columns of the first table, with the mean in place of the cells of each name. */
  private Map<String, List<@Nullable Object>> answers(Result result) {
    Map<String, List<@Nullable Object>> answers = new LinkedHashMap<>();
    result
        .summary()
        .forEach(
            (name, value) -> {
              if (name.startsWith("mean(") || name.equals("outcome")) {
                answers.put(name, List.of(value));
              }
            });
    if (result.tables().isEmpty()) {
      return answers;
    }
    Table table = result.tables().getFirst();
    Map<String, List<Integer>> columns = new LinkedHashMap<>();
    for (int i = 0; i < table.columns().size(); i++) {
      String name = table.columns().get(i).name();
      if (!DIAGNOSTIC.matcher(name).matches()) {
        columns
            .computeIfAbsent(
                isCell(name) ? name.substring(0, name.indexOf('[')) : name,
                key -> new ArrayList<>())
            .add(i);
      }
    }
    columns.forEach(
        (name, at) -> {
          // A single cell lies elsewhere on another grid.
          if (at.size() > 1 || !onAxes.contains(name)) {
            List<@Nullable Object> values = new ArrayList<>();
            for (int row = 0; row < table.rows(); row++) {
              double sum = 0;
              for (int column : at) {
                sum += table.get(row, column) instanceof Double value ? value : Double.NaN;
              }
              values.add(
                  at.size() == 1 ? table.get(row, at.getFirst()) : (Object) (sum / at.size()));
            }
            answers.put(name, values);
          }
        });
    return answers;
  }

  /** For numbers, relative to the largest; for words, the share of the rows that differ. */
  private static double difference(List<@Nullable Object> fine, List<@Nullable Object> coarse) {
    double gap = 0;
    double size = 0;
    double others = 0;
    for (int i = 0; i < fine.size() && fine.size() == coarse.size(); i++) {
      if (fine.get(i) instanceof Double a
          && coarse.get(i) instanceof Double b
          && Double.isFinite(a - b)) {
        gap = Math.max(gap, Math.abs(a - b));
        size = Math.max(size, Math.max(Math.abs(a), Math.abs(b)));
      } else if (fine.get(i) instanceof String a
          && coarse.get(i) instanceof String b
          && !a.contains("[")) {
        others += a.equals(b) ? 0 : 1.0 / fine.size();
      }
    }
    return Math.max(others, size < NEGLIGIBLE ? 0 : gap / size);
  }
}
