package org.forager.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.Version;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/**
 * What is done at each point.
 *
 * @param text the model's text
 * @param options the analysis's, as on the command line
 * @param table which of its tables is kept: a name, {@link #SUMMARY}, or empty for the first
 */
public record PointTask(
    Model model,
    String text,
    String kind,
    Map<String, String> options,
    String table,
    SweepDesign design) {
  /** In place of a table's name: one row for each point. */
  public static final String SUMMARY = "summary";

  static final String MODEL = "the model";
  static final String VERSION = "the version of Forager";

  /** Everything that the rows depend on, under the words that a message uses for it. */
  Map<String, String> fingerprints() throws IOException {
    Fingerprint analysis =
        new Fingerprint().add(kind).add(table).add(new TreeMap<>(options).toString());
    for (Option option : Analyses.options(kind)) {
      String file = options.get(option.name());
      if (option.type() == Option.Type.FILE && file != null && Files.isRegularFile(Path.of(file))) {
        analysis.add(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1));
      }
    }
    Fingerprint points = new Fingerprint();
    design.addTo(points);
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(MODEL, new Fingerprint().add(text).add(model.system()).hex());
    parts.put("the analysis", analysis.hex());
    parts.put("the list of points", points.hex());
    parts.put(VERSION, Version.number());
    return parts;
  }

  /** Runs one point. A failure is a finding too. */
  PointResult run(int point, Context context) {
    Map<String, String> own = new LinkedHashMap<>(options);
    double[] values = design.values(point);
    for (int i = 0; i < values.length; i++) {
      own.merge(
          "set", design.names().get(i) + "=" + Numbers.exact(values[i]), (a, b) -> a + "," + b);
    }
    try {
      Result result = Analyses.run(kind, model, own, Path.of(""), context);
      Message failure = result.failure();
      return failure != null
          ? PointResult.failed(point, failure.toString())
          : PointResult.of(point, result, chosen(result));
    } catch (ForagerException e) {
      return PointResult.failed(point, e.getMessage());
    }
  }

  private @Nullable Table chosen(Result result) {
    List<String> names = result.tables().stream().map(Table::name).toList();
    if (table.isEmpty() ? names.isEmpty() : table.equals(SUMMARY)) {
      return null;
    }
    if (!table.isEmpty() && !names.contains(table)) {
      throw ForagerException.usage(
          "There is no table '" + table + "'." + Spelling.hint(table, names));
    }
    return result.tables().get(Math.max(0, names.indexOf(table)));
  }
}
