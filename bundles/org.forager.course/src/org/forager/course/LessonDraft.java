package org.forager.course;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;

/** Makes a working lesson from a teacher's model, by taking some of its lines out for a starter. */
public final class LessonDraft {
  private static final String PAGE =
      """
      # %s

      <!-- Say here what the model is about.
      Formulas go between dollars, as in $r N$. -->

      ## Task

      %s

      <!-- For questions, requirements and steps,
      see "Writing a lesson" in the manual. -->

      <!-- after passing -->

      ## Explore

      Drag the sliders, and see how the result changes.
      """;

  private LessonDraft() {}

  /**
   * Writes the lesson into a new or empty folder.
   *
   * @param omitted the lines that students are to write, counted from 1
   * @throws ForagerException before it writes anything, if the lesson would not work
   */
  public static Lesson write(
      String model, Path file, Set<Integer> omitted, String title, Path folder) {
    Reading solution = ModelReader.read(model, file);
    solution.orThrow();
    List<String> lines = model.lines().toList();
    if (omitted.isEmpty() || omitted.stream().anyMatch(line -> line < 1 || line > lines.size())) {
      throw ForagerException.usage(
          "Choose the lines that students are to write, from 1 to " + lines.size() + ".");
    }
    Reading starter = starter(lines, omitted, file);
    Comparison gap = Submissions.compare(() -> starter, solution, Submissions.PATIENCE);
    if (gap.differences().isEmpty()) {
      throw ForagerException.usage(
          "Without these lines the model has the same dynamics, so students would have nothing to do.");
    }
    List<Path> needed = ModelDependencies.of(model, file);
    for (Path each : needed) {
      if (!LessonFiles.staysInside(each.toString())) {
        throw ForagerException.usage(
            "The model needs '"
                + each
                + "', which is outside its folder. Move that file beside the model first.");
      }
    }
    requireEmpty(folder);
    for (Path each : needed) {
      byte[] bytes = TextFiles.bytes(file.resolveSibling(each));
      WholeFile.write(folder.resolve(each), out -> out.write(bytes));
    }
    WholeFile.write(folder.resolve(Lesson.SOLUTION), model);
    WholeFile.write(folder.resolve(Lesson.STARTER), starter.text());
    WholeFile.write(
        folder.resolve(Lesson.HINTS),
        new TreeSet<>(omitted)
            .stream()
                .map(line -> "    " + lines.get(line - 1))
                .collect(Collectors.joining("\n", "## Hint 1\n\nWrite these lines:\n\n", "\n")));
    String heading = title.isBlank() ? solution.orThrow().symbol().name() : title.strip();
    WholeFile.write(
        folder.resolve(Lesson.PAGE), PAGE.formatted(heading.replaceAll("\\s+", " "), tasks(gap)));
    return Lesson.in(folder);
  }

  /** Analyses, scenarios and lets that name what was taken out stay as comments. */
  private static Reading starter(List<String> lines, Set<Integer> omitted, Path file) {
    Set<Integer> silenced = new TreeSet<>();
    while (true) {
      List<String> kept = new ArrayList<>();
      List<Integer> origins = new ArrayList<>();
      for (int number = 1; number <= lines.size(); number++) {
        String line = lines.get(number - 1);
        if (!omitted.contains(number)) {
          kept.add(silenced.contains(number) ? "// " + line : line);
          origins.add(number);
        } else if (!omitted.contains(number - 1)) {
          kept.add(line.replaceFirst("\\S.*|$", "// Write your lines here."));
          origins.add(number);
        }
      }
      Reading starter = ModelReader.read(String.join("\n", kept) + "\n", file);
      Message error = starter.messages().stream().filter(Message::isError).findFirst().orElse(null);
      if (error == null) {
        return starter;
      }
      int origin = origins.get(Math.clamp(error.place().line() - 1L, 0, origins.size() - 1));
      if (!lines.get(origin - 1).matches("(analysis|scenario|let)\\b.*") || !silenced.add(origin)) {
        throw ForagerException.model(
            "bad-lesson",
            "Without the chosen lines the starter would not run. " + error.text(),
            new Place(file.toString(), origin, 1, 0, 0));
      }
    }
  }

  private static String tasks(Comparison gap) {
    return StudentFeedback.roots(gap.differences()).stream()
        .map(LessonDraft::task)
        .distinct()
        .collect(Collectors.joining("\n"));
  }

  private static String task(Difference found) {
    String variable = "`" + Comparison.plain(found.variable()) + "`";
    return "- "
        + switch (found.slip()) {
          case MISSING_VARIABLE -> "Add " + variable + ".";
          case MISSING_EVENT -> "Add the event `" + found.process() + "`.";
          case MISSING_TERM -> "Complete the rate of " + variable + ": " + found.process() + ".";
          default -> "Complete the rate of " + variable + ".";
        };
  }

  private static void requireEmpty(Path folder) {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      if (entries.findAny().isPresent()) {
        throw ForagerException.usage(
            folder + " is not empty. A new lesson needs a folder of its own.");
      }
    } catch (IOException e) {
      throw ForagerException.usage(folder + " cannot be used: " + WholeFile.reason(e) + ".");
    }
  }
}
