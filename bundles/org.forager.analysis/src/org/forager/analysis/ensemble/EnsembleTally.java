package org.forager.analysis.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.simulate.Panels;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.result.Table;

/** What the runs so far add up to. Its size does not depend on how many there are. */
final class EnsembleTally {
  /** The runs that are kept whole, to be drawn. */
  private static final int PATHS = 3;

  /** Quantiles are exact up to this many runs. After it their ranks are right to about 1 in it. */
  private static final int MOST_KEPT = 1000;

  /** With fewer values kept, the outer quantiles would be guesses. */
  private static final int LEAST_KEPT = 50;

  /** The values kept for all bands together; each takes 16 bytes. */
  private static final int BUDGET = 10_000_000;

  private final Model model;
  private final List<String> shown;
  private final double[] times;
  private final List<WatchedPopulation> populations;
  private final List<WatchedPopulation> totals;
  private final SampleSummary[] cells;
  private final SampleSummary[] lossTimes;

  /** For each population, the runs that first lose it after the row before each row. */
  private final int[][] lost;

  private final int[] absentAtEnd;
  private final List<double[]> paths = new ArrayList<>();
  private int runs;

  EnsembleTally(
      Model model, List<String> columns, double[] times, List<WatchedPopulation> populations) {
    this.model = model;
    totals =
        populations.stream()
            .map(each -> each.among(model, columns))
            .filter(Objects::nonNull)
            .toList();
    shown = Stream.concat(columns.stream(), totals.stream().map(WatchedPopulation::name)).toList();
    this.times = times;
    this.populations = populations;
    cells = new SampleSummary[times.length * shown.size()];
    int kept = Math.min(MOST_KEPT, BUDGET / Math.max(1, cells.length));
    Arrays.setAll(cells, cell -> new SampleSummary(kept));
    lossTimes = new SampleSummary[populations.size()];
    Arrays.setAll(lossTimes, k -> new SampleSummary(MOST_KEPT));
    lost = new int[lossTimes.length][times.length];
    absentAtEnd = new int[lossTimes.length];
  }

  static void checkSize(long rows, int columns) {
    if ((double) rows * Math.max(1, columns) > (double) BUDGET / LEAST_KEPT) {
      throw ForagerException.usage(
          "%d rows of %d columns are too many to hold bands for; the limit is %d values. Take a longer step, or show fewer columns."
              .formatted(rows, columns, BUDGET / LEAST_KEPT));
    }
  }

  SamplePath newPath(double threshold) {
    return new SamplePath(cells.length, model.coordinates().size(), populations, totals, threshold);
  }

  void add(SamplePath path) {
    runs++;
    if (paths.size() < PATHS) {
      paths.add(path.values());
    }
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].add(path.values()[cell]);
    }
    for (int k = 0; k < lossTimes.length; k++) {
      int at = Arrays.binarySearch(times, path.lossTime(k));
      int row = at >= 0 ? at : -at - 1;
      if (row < times.length) {
        lost[k][row]++;
        lossTimes[k].add(path.lossTime(k));
      }
      absentAtEnd[k] += path.endsPresent(k) ? 0 : 1;
    }
  }

  int runs() {
    return runs;
  }

  double[] times() {
    return times;
  }

  List<String> shown() {
    return shown;
  }

  /**
   * The columns to draw and to name, with a total in place of its parts.
   *
   * @param chosen whether the user named the columns, so that lets count like the rest
   */
  List<Integer> mainColumns(boolean chosen) {
    Set<Integer> parts = new HashSet<>();
    totals.forEach(total -> parts.addAll(total.coordinates()));
    List<Integer> all =
        IntStream.range(0, shown.size()).filter(k -> !parts.contains(k)).boxed().toList();
    List<Integer> main =
        all.stream()
            .filter(
                k ->
                    chosen
                        || k >= shown.size() - totals.size()
                        || Panels.isMain(model, shown.get(k)))
            .toList();
    return main.isEmpty() ? all : main;
  }

  /** The unit of a column. That of an integral along an axis is not worked out. */
  String unit(int column) {
    int total = column - (shown.size() - totals.size());
    return total >= 0 && totals.get(total).weight() != 1 ? "" : model.unit(shown.get(column));
  }

  List<WatchedPopulation> populations() {
    return populations;
  }

  SampleSummary cell(int row, int column) {
    return cells[row * shown.size() + column];
  }

  /** One column of each run that was kept. */
  List<double[]> paths(int column) {
    List<double[]> lines = new ArrayList<>();
    for (double[] path : paths) {
      double[] line = new double[times.length];
      Arrays.setAll(line, row -> path[row * shown.size() + column]);
      lines.add(line);
    }
    return lines;
  }

  int losses(int population) {
    return lossTimes[population].count();
  }

  /** The share of runs that have lost a population by each row. */
  double[] risk(int population) {
    double[] risk = new double[times.length];
    for (int row = 0, sum = 0; row < times.length; row++) {
      sum += lost[population][row];
      risk[row] = (double) sum / runs;
    }
    return risk;
  }

  /** The time by which half of all runs have lost a population; NaN if fewer do. */
  double medianTime(int population) {
    int losses = losses(population);
    return 2 * losses < runs
        ? Double.NaN
        : lossTimes[population].quantile(Math.min(1, (runs - 1) / 2.0 / Math.max(1, losses - 1)));
  }

  /** The share of runs that end without a population. */
  double absentAtEnd(int population) {
    return (double) absentAtEnd[population] / runs;
  }

  double standardError(double share) {
    return Math.sqrt(share * (1 - share) / runs);
  }

  List<Table> tables() {
    return List.of(bands(), extinctions(), riskTable(), pathTable());
  }

  private Table.Builder overTime(String name, String... others) {
    List<Table.Column> columns = new ArrayList<>(Table.Column.named(others));
    columns.addFirst(timeColumn("t"));
    return Table.builder(name, columns);
  }

  private Table.Column timeColumn(String name) {
    return new Table.Column(name, model.system().timeUnit());
  }

  private Table bands() {
    Table.Builder table = overTime("bands", "name", "mean", "sd", "q05", "q50", "q95");
    for (int row = 0; row < times.length; row++) {
      for (int column = 0; column < shown.size(); column++) {
        SampleSummary cell = cell(row, column);
        table.row(
            times[row],
            shown.get(column),
            cell.mean(),
            cell.sd(),
            cell.quantile(0.05),
            cell.quantile(0.5),
            cell.quantile(0.95));
      }
    }
    return table.build();
  }

  private Table extinctions() {
    List<Table.Column> columns = new ArrayList<>(Table.Column.named("name", "probability", "se"));
    columns.add(timeColumn("medianTime"));
    columns.add(timeColumn("medianTimeIfLost"));
    columns.add(new Table.Column("absentAtEnd", ""));
    Table.Builder table = Table.builder("extinctions", columns);
    for (int k = 0; k < lossTimes.length; k++) {
      double share = (double) losses(k) / runs;
      table.row(
          populations.get(k).name(),
          share,
          standardError(share),
          Double.isNaN(medianTime(k)) ? null : medianTime(k),
          share == 0 ? null : lossTimes[k].quantile(0.5),
          absentAtEnd(k));
    }
    return table.build();
  }

  private Table riskTable() {
    Table.Builder table = overTime("risk", "name", "probability", "se");
    for (int k = 0; k < lossTimes.length; k++) {
      double[] risk = risk(k);
      for (int row = 0; row < times.length; row++) {
        table.row(times[row], populations.get(k).name(), risk[row], standardError(risk[row]));
      }
    }
    return table.build();
  }

  private Table pathTable() {
    Table.Builder table = overTime("paths", "run", "name", "value");
    for (int run = 0; run < paths.size(); run++) {
      for (int cell = 0; cell < cells.length; cell++) {
        table.row(
            times[cell / shown.size()],
            run + 1,
            shown.get(cell % shown.size()),
            paths.get(run)[cell]);
      }
    }
    return table.build();
  }
}
