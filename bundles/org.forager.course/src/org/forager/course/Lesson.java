package org.forager.course;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.parser.Parser;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Contribution;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.jspecify.annotations.Nullable;

/** A page, a starter model, hints and a solution: a folder on disk or in a plug-in. */
public final class Lesson {
  static final String PAGE = "lesson.md";
  private static final String HINTS = "hints.md";
  private static final String STARTER = "starter.crm";
  private static final String SOLUTION = "solution.crm";
  private static final String WRONG = "wrong.crm";

  private final String name;
  private final @Nullable Path folder;
  private final Function<String, Optional<String>> files;
  private final String page;
  private final String title;
  private final String starter;
  private final String solution;
  private final Hints hints;

  private Lesson(String name, @Nullable Path folder, Function<String, Optional<String>> files) {
    this.name = name;
    this.folder = folder;
    this.files = files;
    page = required(PAGE);
    starter = required(STARTER);
    solution = required(SOLUTION);
    title =
        Parser.builder().build().parse(page).getFirstChild() instanceof Heading heading
            ? Hints.plain(heading)
            : name;
    hints = Hints.parse(files.apply(HINTS).orElse(""), path(HINTS).toString());
  }

  /**
   * Reads a lesson's folder.
   *
   * @throws ForagerException if a file is missing or malformed
   */
  public static Lesson in(Path folder) {
    return new Lesson(
        String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
        folder,
        file ->
            Optional.of(folder.resolve(file)).filter(Files::isRegularFile).map(TextFiles::read));
  }

  static Lesson of(Contribution contribution) {
    String prefix = contribution.attribute("folder").replaceFirst("/*$", "/");
    return new Lesson(
        contribution.attribute("name"),
        null,
        file -> {
          try (InputStream in = contribution.open(prefix + file)) {
            return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
          } catch (IOException absent) {
            return Optional.empty();
          }
        });
  }

  private String required(String file) {
    return files
        .apply(file)
        .orElseThrow(
            () ->
                ForagerException.model(
                    "bad-lesson",
                    "A lesson needs the files "
                        + PAGE
                        + ", "
                        + STARTER
                        + " and "
                        + SOLUTION
                        + ", and this one is missing.",
                    Place.of(path(file).toString())));
  }

  private Path path(String file) {
    return (folder == null ? Path.of(safeName()) : folder).resolve(file);
  }

  private String safeName() {
    return name.replaceAll("[^\\p{L}\\p{N}_-]", "-");
  }

  public String name() {
    return name;
  }

  /** Tells it from other teachers' lessons of the same name, and can name a folder. */
  public String id() {
    return folder == null
        ? safeName()
        : safeName() + "-" + HexFormat.of().toHexDigits((short) title.hashCode());
  }

  public String title() {
    return title;
  }

  /** The page with the task, in Markdown. */
  public String page() {
    return page;
  }

  public List<String> hints() {
    return hints.steps();
  }

  public Reading solution() {
    return ModelReader.read(solution, path(SOLUTION));
  }

  /** Where a student's answer is kept, below a folder for all lessons. */
  public Path work(Path home) {
    return home.resolve(id()).resolve(safeName() + ".crm");
  }

  /** Copies the starter, and the files that it may need, without ever replacing a file. */
  public Path start(Path home) {
    Path work = work(home);
    if (folder != null) {
      List<Path> needed = needed();
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          String relative = folder.relativize(file).toString();
          Path copy = work.resolveSibling(relative);
          if ((isMentioned(file) || needed.contains(Path.of(relative)))
              && !file.endsWith(SOLUTION)
              && !Files.exists(copy, LinkOption.NOFOLLOW_LINKS)
              && !copy.equals(work)) {
            WholeFile.write(copy, out -> Files.copy(file, out));
          }
        }
      } catch (IOException e) {
        throw ForagerException.model(
            "bad-lesson",
            "This lesson cannot be read: " + WholeFile.reason(e) + ".",
            Place.of(folder.toString()));
      }
    }
    if (!Files.exists(work, LinkOption.NOFOLLOW_LINKS)) {
      WholeFile.write(work, starter);
    }
    return work;
  }

  /** What the starter and the solution import or read, from the lesson's folder. */
  private List<Path> needed() {
    return Stream.of(starter, solution)
        .flatMap(text -> ModelDependencies.of(text, path(STARTER)).stream())
        .map(Path::normalize)
        .distinct()
        .toList();
  }

  /** Only what the lesson names is handed out, since answers may lie in its folder too. */
  private boolean isMentioned(Path file) {
    String own = String.valueOf(file.getFileName());
    Pattern quoted = Pattern.compile("[\"/]" + Pattern.quote(own) + "\"");
    return Stream.of(starter, solution, page).anyMatch(text -> quoted.matcher(text).find());
  }

  /**
   * Checks an answer, which may take some seconds.
   *
   * @throws ForagerException if the lesson's own solution has errors
   */
  public StudentFeedback check(Supplier<Reading> answer, Duration limit) {
    Reading reference = solution();
    reference.orThrow();
    try {
      return StudentFeedback.of(Submissions.compare(answer, reference, limit), hints);
    } catch (ForagerException e) {
      return StudentFeedback.of(e.messages());
    }
  }

  /** What would spoil the lesson for a student; empty if it is sound. */
  public List<Message> faults(Duration limit) {
    List<Message> faults = new ArrayList<>();
    Stream.of(solution(), ModelReader.read(starter, path(STARTER)))
        .flatMap(each -> each.messages().stream())
        .filter(Message::isError)
        .forEach(faults::add);
    if (!faults.isEmpty()) {
      return faults;
    }
    for (Path file : needed()) {
      if (file.isAbsolute() || file.startsWith("..") || file.endsWith(SOLUTION)) {
        faults.add(
            Message.error(
                "bad-lesson",
                "The lesson's models need '"
                    + file
                    + "', which a student does not get. Put what they need in a file of its own in the lesson's folder.",
                Place.of(path(STARTER).toString())));
      }
    }
    for (String file : List.of(SOLUTION, STARTER, WRONG)) {
      files
          .apply(file)
          .map(text -> check(() -> ModelReader.read(text, path(file)), limit))
          .filter(feedback -> feedback.passed() != file.equals(SOLUTION))
          .map(
              feedback ->
                  feedback.passed()
                      ? "This model passes the check, but should not."
                      : "The solution does not pass its own check. "
                          + feedback.remarks().getFirst().text())
          .ifPresent(
              text ->
                  faults.add(Message.error("bad-lesson", text, Place.of(path(file).toString()))));
    }
    return faults;
  }
}
