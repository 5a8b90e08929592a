package org.forager.course;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;

/** Compares files with a reference, each within a time limit. */
public final class Submissions {
  public static final Duration PATIENCE = Duration.ofSeconds(20);

  private Submissions() {}

  /** Reads a model, or a file that an importer reads. */
  public static Reading read(Path file) {
    return Forager.imported(file)
        .map(text -> ModelReader.read(text, Path.of(file + " (as imported)")))
        .orElseGet(() -> ModelReader.read(file));
  }

  /**
   * Reads and compares on a thread of its own. Running out of time or memory is undecided.
   *
   * @throws ForagerException if the model has errors
   */
  public static Comparison compare(Supplier<Reading> mine, Reading reference, Duration limit) {
    FutureTask<Comparison> task = new FutureTask<>(() -> Comparison.of(mine.get(), reference));
    Workers.thread(task).start();
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return Comparison.undecided(
          "The comparison was stopped after " + Numbers.exact(limit.toMillis() / 1000.0) + " s.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof VirtualMachineError) {
        return Comparison.undecided("The comparison ran out of memory.");
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      task.cancel(true);
    }
  }

  /** One row for each .crm file in and below a folder. Nothing in a file stops the rest. */
  public static Result mark(Path folder, Reading reference, Duration limit) {
    Path own = Path.of(reference.orThrow().symbol().place().file()).toAbsolutePath().normalize();
    List<Path> files =
        files(folder).stream()
            .filter(file -> !file.toAbsolutePath().normalize().equals(own))
            .toList();
    Set<Path> imported = ConcurrentHashMap.newKeySet();
    imported.addAll(ModelDependencies.imports(reference, own));
    Set<Path> nameless = ConcurrentHashMap.newKeySet();
    Map<Path, List<@Nullable Object>> marks = new LinkedHashMap<>();
    for (Path file : files) {
      Supplier<Reading> mine =
          () -> {
            Reading reading = read(file);
            imported.addAll(ModelDependencies.imports(reading, file));
            if (reading.messages().stream().anyMatch(each -> each.code().equals("missing-model"))) {
              nameless.add(file);
            }
            return reading;
          };
      marks.put(file, cells(file, mine, reference, limit));
    }
    // What is only there to be imported is nobody's answer.
    nameless.stream()
        .filter(file -> imported.contains(ModelDependencies.identity(file)))
        .forEach(marks::remove);
    if (marks.isEmpty()) {
      throw ForagerException.usage("There is no .crm file to compare in " + folder + ".");
    }
    Table.Builder table =
        Table.builder(
            "submissions",
            Table.Column.named(
                "file", "outcome", "differences", "variable", "process", "slip", "line", "detail"));
    Map<String, Integer> counts = new LinkedHashMap<>();
    List.of("same", "different", "undecided", "broken").forEach(outcome -> counts.put(outcome, 0));
    for (Map.Entry<Path, List<@Nullable Object>> mark : marks.entrySet()) {
      List<@Nullable Object> row = new ArrayList<>();
      row.add(folder.relativize(mark.getKey()).toString().replace('\\', '/'));
      row.addAll(mark.getValue());
      counts.merge(String.valueOf(row.get(1)), 1, Integer::sum);
      table.add(row);
    }
    Result.Builder result =
        Result.builder()
            .table(table.build())
            .summary("submissions", marks.size())
            .verdict(
                counts.get("same")
                    + " of "
                    + marks.size()
                    + " submissions have the dynamics of the reference.");
    counts.forEach(result::summary);
    return result.build();
  }

  private static List<@Nullable Object> cells(
      Path file, Supplier<Reading> mine, Reading reference, Duration limit) {
    try {
      if (!Files.isRegularFile(file)) {
        return Arrays.asList(
            "broken", null, "", "", "", null, "This is no ordinary file that can be read.");
      }
      Comparison comparison = compare(mine, reference, limit);
      List<Difference> all = comparison.differences();
      if (all.isEmpty()) {
        return Arrays.asList(
            comparison.verdict().word(),
            comparison.same() ? 0 : null,
            "",
            "",
            "",
            null,
            String.join(" ", comparison.notes()));
      }
      Difference first = all.getFirst();
      return Arrays.asList(
          comparison.verdict().word(),
          all.size(),
          first.variable(),
          first.process(),
          first.slip().words(),
          line(first.place()),
          all.stream().limit(3).map(Difference::text).collect(Collectors.joining(" ")));
    } catch (ForagerException e) {
      Message first = e.messages().getFirst();
      return Arrays.asList(
          "broken",
          null,
          "",
          "",
          "",
          line(first.place()),
          first.text() + " [" + first.code() + "]");
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return Arrays.asList(
          "undecided", null, "", "", "", null, "Forager itself failed on this file (" + e + ").");
    }
  }

  private static @Nullable Integer line(Place place) {
    return place.line() == 0 ? null : place.line();
  }

  /** Hidden files, such as those that a Mac puts in archives, are passed over. */
  private static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        if (name.startsWith(".")) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          files.addAll(files(entry));
        } else if (name.endsWith(".crm")) {
          files.add(entry);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // It gets a row of its own.
      files.add(folder);
    }
    return files;
  }
}
