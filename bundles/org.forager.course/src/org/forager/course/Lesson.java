package org.forager.course;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Contribution;
import org.forager.course.page.LessonMarkdown;
import org.forager.course.page.LessonPage;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.LessonStep;
import org.forager.course.page.VariedNumber;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;

/**
 * A page, a starter model, hints and a solution: a folder on disk or in a plug-in. Steps count from
 * 0. It is thread-safe.
 */
public final class Lesson {
  static final String PAGE = "lesson.md";
  static final String HINTS = "hints.md";
  static final String STARTER = "starter.crm";
  static final String SOLUTION = "solution.crm";

  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]+\\.\\w+)\"");

  final LessonFiles files;
  final String markdown;
  final String starter;
  final Hints hints;
  final ModelProbe probe = new ModelProbe();
  private final String name;
  private final LessonPage page;
  private final String title;
  private final List<String> solutionFiles;
  private final List<String> solutions;

  private Lesson(String name, LessonFiles files) {
    this.name = name;
    this.files = files;
    markdown = required(PAGE);
    starter = required(STARTER);
    page = LessonPage.parse(markdown, files.path(PAGE).toString());
    int last = page.steps().size();
    solutionFiles =
        IntStream.rangeClosed(1, last)
            .mapToObj(
                number ->
                    Optional.of("solution-" + number + ".crm")
                        .filter(file -> number < last && files.text(file).isPresent())
                        .orElse(SOLUTION))
            .toList();
    solutions = solutionFiles.stream().map(this::required).toList();
    title =
        LessonMarkdown.parse(markdown).getFirstChild() instanceof Heading heading
            ? LessonMarkdown.plain(heading)
            : name;
    hints = Hints.parse(files.text(HINTS).orElse(""), files.path(HINTS).toString());
  }

  /**
   * Reads a lesson's folder.
   *
   * @throws ForagerException if a file is missing or malformed
   */
  public static Lesson in(Path folder) {
    return new Lesson(
        String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
        new LessonFiles.OnDisk(folder));
  }

  static Lesson of(Contribution contribution) {
    String name = contribution.attribute("name");
    return new Lesson(name, new LessonFiles.InPlugin(contribution, fileName(name)));
  }

  private String required(String file) {
    return files
        .text(file)
        .orElseThrow(
            () ->
                ForagerException.model(
                    "bad-lesson",
                    "A lesson needs the files %s, %s and %s, and this one is missing."
                        .formatted(PAGE, STARTER, SOLUTION),
                    Place.of(files.path(file).toString())));
  }

  /** A name with nothing in it that a file system could mind. */
  public static String fileName(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_-]", "-");
  }

  public String name() {
    return name;
  }

  /** Tells it from other teachers' lessons of the same name, and can name a folder. */
  public String id() {
    return files instanceof LessonFiles.InPlugin
        ? fileName(name)
        : fileName(name) + "-" + HexFormat.of().toHexDigits((short) title.hashCode());
  }

  public String title() {
    return title;
  }

  public LessonPage page() {
    return page;
  }

  public List<LessonStep> steps() {
    return page.steps();
  }

  public int lastStep() {
    return steps().size() - 1;
  }

  public List<LessonQuestion> questions() {
    return page.questions();
  }

  /** Whether students get numbers of their own. */
  public boolean varies() {
    return !page.numbers().isEmpty();
  }

  /** The hints of a step, in Markdown. */
  public List<String> hints(int step) {
    return step < hints.steps().size() ? hints.steps().get(step) : List.of();
  }

  /** The bytes of a picture that the page names. */
  public Optional<byte[]> picture(String address) {
    return files.bytes(address.replace("%20", " "));
  }

  /** The last step's solution, with the numbers as they are written. */
  public Reading solution() {
    return ModelReader.read(solutionText(lastStep()), solutionPath(lastStep()));
  }

  String solutionText(int step) {
    return solutions.get(step);
  }

  /**
   * The varied numbers that the solution lacks. They serve the page alone, and leave the model as
   * it is.
   */
  List<VariedNumber> pageNumbers(int step) {
    Reading solution = probe.read(solutionText(step), solutionPath(step));
    return page.numbers().stream()
        .filter(each -> solution.orThrow().find(each.name()).isEmpty())
        .toList();
  }

  /** Whether students' models differ in their numbers, and not only their pages. */
  public boolean variesModel() {
    return pageNumbers(lastStep()).size() < page.numbers().size();
  }

  Path solutionPath(int step) {
    return files.path(solutionFiles.get(step));
  }

  /** The lesson with one student's numbers; for an empty name, with those that are written. */
  public StudentLesson forStudent(String student) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (!student.isBlank()) {
      page.numbers().forEach(each -> numbers.put(each.name(), each.valueFor(student)));
    }
    return new StudentLesson(this, numbers);
  }

  /** The lesson with the numbers for which a student's model says that it was started. */
  public StudentLesson forModel(String text) {
    return forStudent(Attempt.numbersFor(text));
  }

  /** Where a student's answer is kept, below a folder for all lessons. */
  public Path work(Path home) {
    return home.resolve(id()).resolve(fileName(name) + ".crm");
  }

  /**
   * Copies the starter, with a student's numbers if the name is not empty, and the files that it
   * may need. It never replaces a file.
   */
  public Path start(Path home, String student) {
    Path work = work(home);
    for (String file : handedOut()) {
      Path copy = work.resolveSibling(file);
      if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS) && !copy.equals(work)) {
        files.bytes(file).ifPresent(bytes -> WholeFile.write(copy, out -> out.write(bytes)));
      }
    }
    if (!Files.exists(work, LinkOption.NOFOLLOW_LINKS)) {
      WholeFile.write(
          work,
          varies() && !student.isBlank()
              ? Attempt.withNumbersFor(forStudent(student).starter(), student)
              : starter);
    }
    return work;
  }

  /** Only what the lesson names is handed out, since answers may lie in its folder too. */
  private Set<String> handedOut() {
    Set<String> named = new LinkedHashSet<>();
    Stream.concat(Stream.of(starter, markdown), solutions.stream())
        .forEach(text -> QUOTED.matcher(text).results().forEach(each -> named.add(each.group(1))));
    List<String> lastParts = named.stream().map(Lesson::lastPart).toList();
    files.names().stream().filter(file -> lastParts.contains(lastPart(file))).forEach(named::add);
    needed().forEach(file -> named.add(file.toString()));
    named.removeIf(file -> isSolution(file) || !LessonFiles.staysInside(file));
    return named;
  }

  private static String lastPart(String file) {
    return file.substring(file.replace('\\', '/').lastIndexOf('/') + 1);
  }

  static boolean isSolution(String file) {
    return lastPart(file).matches("solution(-\\d+)?\\.crm");
  }

  /** What the starter and the solutions import or read, from the lesson's folder. */
  List<Path> needed() {
    return Stream.concat(Stream.of(starter), solutions.stream())
        .distinct()
        .flatMap(text -> ModelDependencies.of(text, files.path(STARTER)).stream())
        .map(Path::normalize)
        .distinct()
        .toList();
  }

  /**
   * Checks a model against the last step, which may take some seconds.
   *
   * @throws ForagerException if the lesson's own solution has errors
   */
  public StudentFeedback check(Supplier<Reading> answer, Duration limit) {
    return StepCheck.of(this, answer, lastStep(), limit).feedback();
  }

  /** What would spoil the lesson for a student; empty if it is sound. */
  public List<Message> faults(Duration limit) {
    return new LessonVerifier(this, limit).faults();
  }
}
