package org.forager.dsl.names;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.TextLiteral;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;

/** Reads the members of a set from a data file: {@code rows("uptake.csv")} or {@code columns}. */
final class FileLabels {
  private FileLabels() {}

  /** The labels in the order of the file, each once; none if a mistake has been reported. */
  static Set<String> of(Call call, NameTable names, MessageList report) {
    boolean rows = "rows".equals(call.getName());
    if (!(rows || "columns".equals(call.getName()))
        || call.getArguments().size() != 1
        || !(call.getArguments().getFirst() instanceof TextLiteral file)
        || file.getText() == null) {
      report.error(
          "bad-set",
          "A set from a file is written rows(\"uptake.csv\") or columns(\"uptake.csv\").",
          call);
      return Set.of();
    }
    names.mention(
        SourceText.name(call, 0, call.getName()), names.library().function(call.getName()));
    try {
      DataFile data = DataFile.read(Imports.regular(Imports.locate(call, file.getText())));
      Set<String> labels = rows ? rowLabels(data) : columnLabels(data);
      String odd =
          labels.stream().filter(label -> label.matches(".*[\\[\\],=`].*")).findFirst().orElse("");
      if (labels.isEmpty() || !odd.isEmpty()) {
        report.error(
            "bad-set",
            labels.isEmpty()
                ? "'"
                    + file.getText()
                    + "' has no "
                    + (rows ? "column of names to label its rows." : "column of numbers.")
                : "The label '"
                    + odd
                    + "' cannot name a member, because it holds one of [ ] , = `. Change it in the file.",
            call);
        return Set.of();
      }
      return labels;
    } catch (ForagerException failure) {
      Imports.blame(failure, call, report);
      return Set.of();
    }
  }

  private static Set<String> rowLabels(DataFile data) {
    Set<String> labels = new LinkedHashSet<>();
    data.columns().stream()
        .filter(column -> !column.isNumeric())
        .findFirst()
        .ifPresent(
            column ->
                IntStream.range(0, data.rows())
                    .forEach(row -> labels.add(column.text(row).strip())));
    labels.remove("");
    return labels;
  }

  private static Set<String> columnLabels(DataFile data) {
    return data.columns().stream()
        .filter(DataColumn::isNumeric)
        .map(DataColumn::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
