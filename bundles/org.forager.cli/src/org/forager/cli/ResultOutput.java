package org.forager.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.WholeFile;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.export.results.ResultFormats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Where a result goes, and in which format. */
final class ResultOutput {
  /** Work that may send the rows of its first table away as they come. */
  @FunctionalInterface
  interface Work {
    Result run(@Nullable Writer stream);
  }

  @CommandLine.Option(
      names = "--format",
      paramLabel = "text|csv|json",
      description = "For a person, the first table, or everything. Default: text.")
  String format = "";

  @CommandLine.Option(
      names = "--table",
      paramLabel = "NAME",
      description = "Prints only this table, with every row.")
  String table = "";

  @CommandLine.Option(
      names = {"--output", "-o"},
      paramLabel = "FILE",
      description = "Writes to a file. Its ending, .csv or .json, implies the format.")
  @Nullable Path file;

  void check() {
    if (format.isEmpty()) {
      String name = String.valueOf(file).toLowerCase(Locale.ROOT);
      format = name.endsWith(".csv") ? "csv" : name.endsWith(".json") ? "json" : "text";
    }
    List<String> formats = List.of("text", "csv", "json");
    if (!formats.contains(format)) {
      throw ForagerException.usage(
          "There is no format '" + format + "'." + Spelling.hint(format, formats));
    }
  }

  /** Does the work and writes its result; {@code mayStream} if nothing else needs the rows. */
  Result write(Console console, boolean mayStream, Work work) throws IOException {
    if (file == null) {
      List<Result> done = new ArrayList<>();
      try {
        return write(
            console.out(),
            console,
            mayStream,
            stream -> {
              done.add(work.run(stream));
              return done.getFirst();
            });
      } catch (IOException e) {
        // A reader that has left must not cost the user the chart that is still to be written.
        if (done.isEmpty() || !console.isClosedPipe(e)) {
          throw e;
        }
        return done.getFirst();
      }
    }
    List<Result> result = new ArrayList<>();
    WholeFile.write(
        file,
        bytes -> {
          try {
            result.add(
                write(
                    new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)),
                    console,
                    mayStream,
                    work));
          } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        });
    return result.getFirst();
  }

  private Result write(Writer out, Console console, boolean mayStream, Work work)
      throws IOException {
    Watched watched = new Watched(out);
    Result result = work.run(mayStream && format.equals("csv") && table.isEmpty() ? watched : null);
    switch (format) {
      case "json" -> ResultFormats.json(table.isEmpty() ? result : only(result), out);
      case "csv" -> {
        if (!watched.used && !result.tables().isEmpty()) {
          ResultFormats.csv(chosen(result), out);
        }
        result.notes().forEach(note -> console.err().println("Note: " + note));
        if (result.summary().get("bestMillis") instanceof Double millis) {
          console.err().println("bestMillis: " + Numbers.rounded(millis, 4));
        }
      }
      default ->
          out.write(
              table.isEmpty() ? ResultFormats.text(result) : ResultFormats.text(chosen(result)));
    }
    out.flush();
    return result;
  }

  private Result only(Result result) {
    return new Result(
        result.verdict(),
        result.summary(),
        List.of(chosen(result)),
        List.of(),
        result.notes(),
        result.failure());
  }

  private Table chosen(Result result) {
    List<String> names = result.tables().stream().map(Table::name).toList();
    if (!table.isEmpty() && !names.contains(table)) {
      throw ForagerException.usage(
          "There is no table '" + table + "'." + Spelling.hint(table, names));
    }
    return result.tables().get(Math.max(0, names.indexOf(table)));
  }

  /** Notices whether the work took up the offer to stream. */
  private static final class Watched extends java.io.FilterWriter {
    private boolean used;

    Watched(Writer out) {
      super(out);
    }

    @Override
    public void write(String text, int offset, int length) throws IOException {
      used = true;
      super.write(text, offset, length);
    }
  }
}
