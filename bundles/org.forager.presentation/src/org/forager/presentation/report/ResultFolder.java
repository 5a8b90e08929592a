package org.forager.presentation.report;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.forager.charts.ChartFiles;
import org.forager.core.WholeFile;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.export.results.ResultFormats;

/** Writes each finding's tables as CSV and its charts as SVG, under names that cannot clash. */
public final class ResultFolder {
  private final Path folder;
  private final Set<String> taken = new HashSet<>();

  public ResultFolder(Path folder) {
    this.folder = folder;
  }

  /** Writes NAME.csv, NAME-TABLE.csv, NAME.svg, NAME-2.svg and so on, and returns the files. */
  public List<Path> write(AnalysisEntry finding) {
    Result result = finding.result();
    List<Path> files = new ArrayList<>();
    if (result == null) {
      return files;
    }
    for (Table table : result.tables()) {
      Path file = free(finding.name() + (files.isEmpty() ? "" : "-" + table.name()), ".csv");
      WholeFile.write(
          file,
          bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            ResultFormats.csv(table, out);
            out.flush();
          });
      files.add(file);
    }
    for (Chart chart : result.charts()) {
      files.add(free(finding.name(), ".svg"));
      ChartFiles.write(chart, files.getLast());
    }
    return files;
  }

  /** A name in backticks may hold a slash, and some file systems ignore case. */
  private Path free(String name, String ending) {
    String stem = name.replaceAll("[^\\p{L}\\p{N}_-]", "_");
    String file = stem + ending;
    for (int number = 2; !taken.add(file.toLowerCase(Locale.ROOT)); number++) {
      file = stem + "-" + number + ending;
    }
    return folder.resolve(file);
  }
}
