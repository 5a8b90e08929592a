package org.forager.acceptance.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.forager.core.system.SavedAnalysis;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.course.StudentFeedback;
import org.forager.course.Submissions;
import org.forager.course.marking.Marking;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The course checks answers rightly, and its pages tell the truth. */
class LessonsTest {
  static final Path COURSE = Path.of(System.getProperty("forager.root"), "dsl-examples", "lessons");

  static Model solution(String lesson) {
    return Forager.load(COURSE.resolve(lesson).resolve("solution.crm"));
  }

  static Model starter(String lesson) {
    return Forager.load(COURSE.resolve(lesson).resolve("starter.crm"));
  }

  private static double[] course(Model model, String column, double until) {
    Table series =
        Forager.analyse(model, "simulate", "until=" + until, "show=" + column).table("series");
    return IntStream.range(0, series.rows())
        .mapToDouble(row -> series.number(row, column))
        .toArray();
  }

  static double end(Model model, String column, double until) {
    double[] values = course(model, column, until);
    return values[values.length - 1];
  }

  /** The last quarter of a run. */
  private static DoubleSummaryStatistics late(Model model, String column, double until) {
    double[] values = course(model, column, until);
    return Arrays.stream(values).skip(values.length * 3L / 4).summaryStatistics();
  }

  static Object survivors(Model model) {
    return Forager.analyse(model, "invasion").summary().get("survivors");
  }

  private static double change(Model model, double state) {
    double[] result = new double[1];
    model.rates().change(0, new double[] {state}, result);
    return result[0];
  }

  private static StudentFeedback check(Lesson lesson, Path file) {
    return lesson.check(() -> Submissions.read(file), Duration.ofMinutes(5));
  }

  @Test
  void solutionsPassAndOthersGetAdvice() throws IOException {
    List<String> advice =
        List.of(
            "Nothing slows",
            "whole pasture",
            "straight line",
            "no S-bend",
            "block of its own",
            "never washed",
            "still `fixed`",
            "twice",
            "needs a source",
            "Only the digger",
            "well-mixed",
            "own threshold",
            "no storm yet",
            "share that is lost",
            "no phosphorus",
            "use `min`",
            "bear no young",
            "more adults at once",
            "Both species",
            "just `m`",
            "in place of `let`",
            "not its square",
            "an `eats` line",
            "no handling time");
    List<Lesson> installed = Lessons.installed(fault -> fail(fault.toString()));
    List<Path> folders;
    try (Stream<Path> all = Files.list(COURSE)) {
      folders =
          all.sorted(
                  Comparator.comparing(
                      each ->
                          Integer.parseInt(each.getFileName().toString().replaceFirst("-.*", ""))))
              .toList();
    }
    assertEquals(12, folders.size());
    for (int i = 0; i < folders.size(); i++) {
      Lesson lesson = installed.get(i);
      assertEquals(List.of(), Lesson.in(folders.get(i)).faults(Duration.ofMinutes(5)));
      assertTrue(check(lesson, folders.get(i).resolve("solution.crm")).passed(), lesson.name());
      int expected = 2 * i;
      for (String file : List.of("starter.crm", "wrong.crm")) {
        StudentFeedback feedback = check(lesson, folders.get(i).resolve(file));
        assertFalse(feedback.passed());
        assertTrue(
            feedback.advice().contains(advice.get(expected++)),
            lesson.name() + " " + file + " " + feedback);
      }
    }
  }

  @Test
  void aTeachersLessonNeverOverwritesWork(@TempDir Path temp) throws IOException {
    Path folder = Files.createDirectories(temp.resolve("course/decay"));
    String starter = "model Decay  import \"given.crm\"  state x starts 1  x' = 0";
    Files.writeString(folder.resolve("lesson.md"), "# Decay\n\nLet x decay.");
    Files.writeString(folder.resolve("given.crm"), "parameter k = 2");
    Files.writeString(folder.resolve("starter.crm"), starter);
    Files.writeString(folder.resolve("solution.crm"), starter.replace("= 0", "= -k * x"));
    Lesson lesson = Lessons.in(folder.getParent(), fault -> fail(fault.toString())).getFirst();
    assertEquals(List.of(), lesson.faults(Duration.ofMinutes(5)));
    Path work = lesson.start(temp.resolve("home"), "");
    assertFalse(Files.exists(work.resolveSibling("solution.crm")));
    Files.writeString(work, starter.replace("= 0", "= -x * k"));
    assertTrue(check(lesson, lesson.start(temp.resolve("home"), "")).passed());

    Files.writeString(folder.resolve("starter.crm"), Files.readString(work));
    assertEquals(1, Lesson.in(folder).faults(Duration.ofMinutes(5)).size());
    Files.writeString(folder.resolve("hints.md"), "## If missing trem\nNo.");
    assertTrue(
        assertThrows(ForagerException.class, () -> Lesson.in(folder))
            .getMessage()
            .contains("'missing term'"));
  }

  @Test
  void aStudentGetsAllThatTheModelsNeed(@TempDir Path temp) throws IOException {
    Path folder = Files.createDirectories(temp.resolve("rain/lib")).getParent();
    String starter = "model Rain  import \"lib/given.crm\"  state x starts 1  x' = 0";
    Files.writeString(folder.resolve("lesson.md"), "# Rain");
    Files.writeString(folder.resolve("lib/given.crm"), "import \"deep.crm\"");
    Files.writeString(
        folder.resolve("lib/deep.crm"), "function f(s) = series(\"r.csv\", \"r\", s)");
    Files.writeString(folder.resolve("lib/r.csv"), "time,r\n0,1\n1,2\n");
    Files.writeString(folder.resolve("starter.crm"), starter);
    String solution = starter.replace("= 0", "= f(t)");
    Files.writeString(folder.resolve("solution.crm"), solution);
    Lesson lesson = Lesson.in(folder);
    Path work = Files.writeString(lesson.start(temp.resolve("home"), ""), solution);
    assertTrue(check(lesson, work).passed());

    // The imported files get no row, but a nameless answer does.
    Files.writeString(work.resolveSibling("nameless.crm"), "state x starts 1  x' = 0");
    Map<String, ?> counts =
        Marking.of(lesson, Duration.ofMinutes(5))
            .mark(temp.resolve("home"), Context.standard())
            .result()
            .summary();
    assertEquals(
        List.of(2.0, 1.0, 1.0),
        Stream.of("submissions", "same", "broken").map(counts::get).toList());

    Files.writeString(temp.resolve("outside.crm"), "parameter k = 1");
    Files.writeString(folder.resolve("starter.crm"), starter + "  import \"../outside.crm\"");
    assertTrue(
        Lesson.in(folder).faults(Duration.ofMinutes(5)).getFirst().text().contains("outside.crm"));
  }

  @Test
  void everySavedAnalysisRuns() throws IOException {
    try (Stream<Path> files = Files.walk(COURSE)) {
      for (Path file :
          files
              .filter(each -> each.endsWith("starter.crm") || each.endsWith("solution.crm"))
              .toList()) {
        Model model = Forager.load(file);
        for (SavedAnalysis saved : model.system().analyses()) {
          assertNull(
              Analyses.run(
                      saved.kind(),
                      model,
                      Analyses.texts(saved, model),
                      file.getParent(),
                      Context.standard())
                  .failure(),
              file::toString);
        }
      }
    }
  }

  @Test
  void logistic() {
    Model model = solution("1-logistic");
    assertEquals(80, end(model, "grass", 100), 1e-4);
    assertEquals(12.5, change(model.with("flock", 0), 50), 1e-12);
    assertEquals(50, end(model.with("flock", 25), "grass", 200), 1e-4);
    assertTrue(
        change(model.with("flock", 50), 1e-3) < 0 && change(model.with("flock", 49.9), 1e-3) > 0);
  }

  @Test
  void responses() {
    Model model = solution("2-responses");
    assertEquals(64.5, end(model, "grass", 300), 0.05);
    assertTrue(change(model, 15.45) < 0 && change(model, 15.55) > 0);
    assertEquals(0, end(model.with("grass", 15), "grass", 300), 1e-3);
    assertEquals(0, change(model.with("flock", 18), 40), 1e-12);
    assertEquals(0, end(model.with("flock", 18.1), "grass", 1000), 1e-3);
    assertTrue(
        change(model.with("flock", 10.1), 1e-3) < 0 && change(model.with("flock", 9.9), 1e-3) > 0);
  }

  @Test
  void lowestRequirementWins() {
    Model model = solution("3-r-star");
    assertEquals(1, end(starter("3-r-star"), "nutrient", 200), 1e-4);
    assertTrue(end(model, "sprinter", 4) > end(model, "gleaner", 4));
    assertEquals(0.25, end(model, "nutrient", 300), 1e-4);
    assertEquals(0.25, end(model.with("supply", 20), "nutrient", 300), 1e-4);
    assertEquals("gleaner", survivors(model.with("supply", 20)));
    assertEquals("sprinter", survivors(model.with("D", 0.7)));
  }

  @Test
  void enrichment() {
    Model model = solution("4-enrichment");
    assertEquals(2, end(model, "algae", 600), 1e-3);
    assertEquals(2, end(model.with("K", 5), "algae", 1000), 1e-3);
    assertTrue(end(model.with("K", 5), "daphnia", 1000) > end(model, "daphnia", 600));
    assertEquals(2, late(model.with("K", 5.8), "algae", 3000).getMax(), 0.01);
    assertTrue(late(model.with("K", 6.2), "algae", 3000).getMax() > 2.5);
    assertTrue(late(model.with("K", 12), "algae", 200).getMin() < 0.02);
    assertEquals(1, late(model.with("K", 12).with("h", 0), "algae", 1000).getMax(), 1e-3);
  }

  @Test
  void snails() {
    Model model = solution("5-snails");
    assertEquals("digger", survivors(model));
    assertEquals("digger", survivors(model.with("ratio", 0.113)));
    assertEquals("digger+grazer", survivors(model.with("ratio", 0.115)));
    assertEquals("digger+grazer", survivors(model.with("ratio", 0.2)));
  }

  @Test
  void patches() {
    Model model = solution("6-patches");
    assertEquals("digger", survivors(starter("6-patches")));
    assertEquals(0.6, end(starter("6-patches"), "food", 200), 1e-3);
    assertEquals(0.65, end(starter("6-patches").with("digger", 0), "food", 200), 1e-3);
    assertEquals("digger+grazer", survivors(model));
    assertEquals("digger", survivors(model.with("QD", 0.4)));
    assertEquals("grazer", survivors(model.with("QD", 0.6)));
  }

  @Test
  void kelp() {
    Model model = solution("7-kelp");
    assertEquals(227, end(starter("7-kelp"), "kelp", 80), 0.5);
    assertEquals(3, end(model, "kelp", 80), 0.5);
    assertTrue(change(model, 15.5) < 0 && change(model, 16.5) > 0);
    assertEquals(227, end(model.with("spared", 0.1), "kelp", 80), 0.5);
    assertTrue(end(model.with("cmax", 5), "kelp", 80) > 227);
    assertTrue(IntStream.range(1, 500).allMatch(i -> change(model.with("cmax", 5), i / 10.0) > 0));
  }

  @Test
  void ratios() {
    Model model = solution("8-ratios");
    assertEquals("grass", survivors(starter("8-ratios")));
    assertEquals(3, end(model, "N", 2000), 1e-3);
    assertEquals(3, end(model, "P", 2000), 1e-3);
    Map.of(5.4, "grass", 5.6, "grass+sedge", 12.9, "grass+sedge", 13.1, "sedge")
        .forEach((supply, left) -> assertEquals(left, survivors(model.with("supplyN", supply))));
    assertEquals("grass|sedge", survivors(model.withScenario("swapped")));
  }
}
