package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Stability;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** The tables of a bifurcation analysis. */
final class Tables {
  private final Diagram diagram;
  private final Family family;
  private final Model model;
  private final List<String> columns;

  Tables(Diagram diagram, List<String> columns) {
    this.diagram = diagram;
    this.family = diagram.family();
    this.model = family.view().model();
    this.columns = columns;
  }

  Table points(String name, List<Point> points) {
    List<Table.Column> heads = new ArrayList<>(Table.Column.named("type"));
    heads.addAll(stateHeads());
    heads.add(new Table.Column("period", model.system().timeUnit()));
    heads.addAll(Table.Column.named("changesStable", "detail"));
    Table.Builder table = Table.builder(name, heads);
    for (Point point : points) {
      List<@Nullable Object> row = cells(point.value(), point.state());
      row.addFirst(point.type().word());
      row.add(cell(point.period()));
      row.add(point.visible());
      row.add(point.detail());
      table.add(row);
    }
    return table.build();
  }

  Table branches() {
    List<Table.Column> heads = new ArrayList<>(Table.Column.named("branch"));
    heads.addAll(stateHeads());
    heads.addAll(Table.Column.named("stable"));
    Table.Builder table = Table.builder("branches", heads);
    int number = 0;
    for (Branch branch : diagram.branches()) {
      number++;
      List<Branch.Sample> samples = branch.samples();
      for (int k = 0; k < samples.size(); k++) {
        Branch.Sample sample = samples.get(k);
        boolean borderline =
            sample.onward() != samples.get(Math.max(0, k - 1)).onward()
                || (sample.onward() == Stability.STABLE
                    && sample.own().stability() != Stability.STABLE);
        List<@Nullable Object> row = cells(sample.value(), sample.state());
        row.addFirst(number);
        row.add(borderline ? null : sample.onward().cell());
        table.add(row);
      }
    }
    return table.build();
  }

  Table cycles(Oscillations oscillations, List<String> swinging) {
    List<Table.Column> heads =
        new ArrayList<>(
            List.of(parameter(), new Table.Column("period", model.system().timeUnit())));
    heads.addAll(Table.Column.named("stable", "kind", "branch"));
    for (String column : swinging) {
      heads.add(new Table.Column("min." + column, model.unit(column)));
      heads.add(new Table.Column("max." + column, model.unit(column)));
    }
    Table.Builder table = Table.builder("cycles", heads);
    int number = 0;
    // The runs of a map without seasons already give a row for each value.
    boolean iterated = family.view().discrete() && !family.view().isForced();
    for (CycleCurve branch : iterated ? List.<CycleCurve>of() : oscillations.continued()) {
      number++;
      for (Extent extent : branch.extents()) {
        table.add(cells(extent, number));
      }
    }
    oscillations.simulated().stream()
        .filter(extent -> !family.view().discrete() || extent.period() != 1)
        .forEach(extent -> table.add(cells(extent, null)));
    return table.build();
  }

  /** The states that a map visits in the long run. */
  Table orbits(Oscillations oscillations, List<String> swinging) {
    List<Extent> extents = oscillations.simulated();
    List<Table.Column> heads = new ArrayList<>(List.of(parameter()));
    swinging.forEach(column -> heads.add(head(column)));
    double[][] values = new double[heads.size()][];
    values[0] =
        extents.stream()
            .flatMapToDouble(extent -> Arrays.stream(extent.marks()[0]).map(mark -> extent.value()))
            .toArray();
    for (int c = 0; c < swinging.size(); c++) {
      int column = c;
      values[c + 1] =
          extents.stream()
              .flatMapToDouble(extent -> Arrays.stream(extent.marks()[column]))
              .toArray();
    }
    return Table.ofColumns("orbits", heads, values);
  }

  private static List<@Nullable Object> cells(Extent extent, @Nullable Integer branch) {
    List<@Nullable Object> row = new ArrayList<>();
    row.add(extent.value());
    row.add(cell(extent.period()));
    row.add(extent.stable());
    row.add(extent.kind());
    row.add(branch);
    for (int c = 0; c < extent.low().length; c++) {
      row.add(extent.low()[c]);
      row.add(extent.high()[c]);
    }
    return row;
  }

  private List<@Nullable Object> cells(double value, double[] state) {
    LongRun view = family.at(value);
    Rates rates = view.rates();
    double time = view.isForced() ? AttractorTour.origin(view) : view.time();
    List<@Nullable Object> row = new ArrayList<>();
    row.add(value);
    columns.forEach(column -> row.add(rates.value(column, time, state)));
    return row;
  }

  private List<Table.Column> stateHeads() {
    return Stream.concat(Stream.of(parameter()), columns.stream().map(this::head)).toList();
  }

  private Table.Column parameter() {
    return new Table.Column(family.span().name(), model.unit(family.span().name()));
  }

  /** When the axis is a variable's starting value, its name is taken. */
  private Table.Column head(String column) {
    return new Table.Column(
        column.equals(family.span().name()) ? "final." + column : column, model.unit(column));
  }

  private static @Nullable Double cell(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
