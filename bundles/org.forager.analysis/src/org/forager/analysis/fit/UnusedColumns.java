package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.ObservationReader.RowBlock;
import org.forager.core.Spelling;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;
import org.forager.data.RowFilter.RowTest;

/** Tells of the columns that a fit leaves aside, above all of those whose groups it pools. */
final class UnusedColumns {
  /** More different labels than this are identifiers or measurements, not groups. */
  private static final int MOST_GROUPS = 1000;

  private UnusedColumns() {}

  /** Each of {@code blocks} is fitted by one curve; {@code times} has an entry for each row. */
  static void tell(
      Model model,
      ColumnPairing pairing,
      List<RowBlock> blocks,
      double[] times,
      FitRemarks remarks) {
    List<String> unused = new ArrayList<>();
    for (DataColumn column : pairing.unused()) {
      String name = column.name();
      boolean numeric = column.isNumeric();
      if (numeric
          && model.settable().stream()
              .anyMatch(one -> one.equalsIgnoreCase(name) && !pairing.predicted().contains(one))) {
        (column.labels(2).size() > 1 ? remarks.warnings() : remarks.notes())
            .add(
                "The column '"
                    + name
                    + "' names a parameter, but is not used. To set the parameter row by row, put it in the option 'conditions'.");
      } else if (!tellOfPooling(column, numeric, blocks, times, remarks) && numeric) {
        unused.add(
            "'"
                + name
                + "'"
                + Spelling.nearest(name, pairing.predicted())
                    .filter(near -> !near.equalsIgnoreCase(name))
                    .map(near -> " (is it " + near + "?)")
                    .orElse(""));
      }
    }
    if (!unused.isEmpty()) {
      remarks.note("Columns not used: " + Words.list(unused) + ".");
    }
  }

  private static boolean tellOfPooling(
      DataColumn column,
      boolean numeric,
      List<RowBlock> blocks,
      double[] times,
      FitRemarks remarks) {
    int groups = column.labels(MOST_GROUPS + 1).size();
    if (groups < 2 || groups > MOST_GROUPS || column.isDates()) {
      return false;
    }
    boolean pooled = false;
    boolean sideBySide = false;
    for (RowBlock block : blocks) {
      Map<String, DoubleSummaryStatistics> spans = new LinkedHashMap<>();
      IntStream.of(block.rows())
          .filter(row -> !column.isGap(row) && !column.text(row).isEmpty())
          .forEach(
              row ->
                  spans
                      .computeIfAbsent(column.text(row), absent -> new DoubleSummaryStatistics())
                      .accept(times[row]));
      List<DoubleSummaryStatistics> all = List.copyOf(spans.values());
      pooled |= !numeric && all.size() > 1 && all.stream().anyMatch(span -> span.getCount() > 1);
      sideBySide |= all.size() > 1 && (numeric ? coincide(all) : overlap(all));
    }
    // Remarks are each written once, whereas a group has several rows.
    boolean repeated = column.filledRows().cardinality() > groups;
    if (!repeated || !(pooled || sideBySide)) {
      return false;
    }
    List<String> labels = column.labels(MOST_GROUPS);
    String told =
        "The column '"
            + column.name()
            + "' splits the rows into "
            + Words.list(labels)
            + ", which are pooled";
    if (sideBySide && !DataFile.namesReplicates(column)) {
      remarks.warn(
          told
              + " as replicates. To fit one, give the option 'where' "
              + new RowTest(column.name(), "=", labels.getFirst())
              + "; to keep them apart, put the column in the option 'conditions'.");
    } else {
      remarks.note(told + (sideBySide ? " as replicates." : "."));
    }
    return true;
  }

  /** Numbers are labels, and no measurements, if each runs through the whole time course. */
  private static boolean coincide(List<DoubleSummaryStatistics> spans) {
    DoubleSummaryStatistics first = spans.getFirst();
    return spans.stream()
        .allMatch(span -> span.getMin() == first.getMin() && span.getMax() > span.getMin());
  }

  /** Labels that follow one another, such as seasons, describe one course and not several. */
  private static boolean overlap(List<DoubleSummaryStatistics> spans) {
    List<DoubleSummaryStatistics> sorted =
        spans.stream().sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin)).toList();
    return IntStream.range(1, sorted.size())
        .anyMatch(i -> sorted.get(i).getMin() <= sorted.get(i - 1).getMax());
  }
}
