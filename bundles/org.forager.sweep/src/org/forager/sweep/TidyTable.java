package org.forager.sweep;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.forager.export.results.CsvFormat;

/** The findings of all points as one CSV table, written in the order of the points. */
final class TidyTable {
  private final SweepDesign design;
  private final List<Journal.Entry> entries;
  private final Set<String> summaries = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private int failed;
  private String firstReason = "";

  /** Reads everything once, because points may differ in their columns. */
  TidyTable(SweepDesign design, List<Journal.Entry> entries) throws IOException {
    this.design = design;
    this.entries = entries;
    for (Journal.Entry entry : entries) {
      PointResult finding = entry.read();
      summaries.addAll(finding.summary().keySet());
      columns.addAll(finding.columns());
      if (!finding.reason().isEmpty() && failed++ == 0) {
        firstReason = finding.reason();
      }
    }
  }

  Sweep.Tally tally() {
    return new Sweep.Tally(entries.size(), failed, firstReason);
  }

  void write(Writer out) throws IOException {
    out.write(CsvFormat.line(header()));
    for (Journal.Entry entry : entries) {
      PointResult finding = entry.read();
      StringBuilder start = new StringBuilder().append(finding.point() + 1);
      Arrays.stream(design.values(finding.point()))
          .forEach(value -> start.append(',').append(CsvFormat.cell(value)));
      design
          .labels(finding.point())
          .forEach(label -> start.append(',').append(CsvFormat.cell(label)));
      start.append(finding.reason().isEmpty() ? ",ok" : ",failed");
      summaries.forEach(name -> start.append(',').append(finding.summary().getOrDefault(name, "")));
      int[] places = columns.stream().mapToInt(finding.columns()::indexOf).toArray();
      for (int row = 0; row < Math.max(1, finding.rows().size()); row++) {
        out.append(start);
        for (int place : places) {
          out.append(',')
              .append(
                  place < 0 || finding.rows().isEmpty() ? "" : finding.rows().get(row).get(place));
        }
        out.append(',')
            .append(CsvFormat.line(List.of(finding.reason(), row == 0 ? finding.notes() : "")));
      }
    }
    out.flush();
  }

  /** The analysis's own columns keep their names; any other gives way with a prefix. */
  private List<String> header() {
    Set<String> taken = new HashSet<>(columns);
    List<String> header = new ArrayList<>();
    BiConsumer<String, String> add =
        (prefix, name) -> header.add(taken.add(name) ? name : prefix + name);
    add.accept("sweep.", "point");
    design.names().forEach(name -> add.accept("set.", name));
    add.accept("sweep.", "status");
    summaries.forEach(name -> add.accept("summary.", name));
    header.addAll(columns);
    add.accept("sweep.", "reason");
    add.accept("sweep.", "notes");
    // Labels are named last, so that one called "status" takes no name that scripts rely on.
    header.addAll(
        1 + design.names().size(),
        design.labelNames().stream()
            .map(name -> taken.add(name) ? name : "label." + name)
            .toList());
    return header;
  }
}
