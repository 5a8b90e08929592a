package org.forager.acceptance.course;

import static org.forager.acceptance.course.LessonsTest.COURSE;
import static org.forager.acceptance.course.LessonsTest.end;
import static org.forager.acceptance.course.LessonsTest.solution;
import static org.forager.acceptance.course.LessonsTest.survivors;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.forager.course.Attempt;
import org.forager.course.Lessons;
import org.forager.course.StudentLesson;
import org.forager.course.page.LessonQuestion;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lessons' answers are what their models do, and the later lessons tell the truth. */
class LaterLessonsTest {
  /**
   * Whether a number, found apart from the page, is taken as the answer to one of its questions.
   */
  private static void accepted(String lesson, String id, double answer) {
    StudentLesson own = Lessons.find(lesson).forStudent("");
    LessonQuestion question =
        own.lesson().questions().stream()
            .filter(each -> each.id().equals(id))
            .findFirst()
            .orElseThrow();
    Attempt attempt = Attempt.in("");
    own.answer(question, Double.toString(answer), attempt);
    assertTrue(own.state(question, attempt).right(), lesson + " " + id);
  }

  /** {@link LessonsTest} holds the models to these values. */
  @Test
  void answersOfTheFirstEight() {
    accepted("logistic", "level", 80);
    accepted("logistic", "best", 25);
    accepted("responses", "collapse", 18);
    accepted("responses", "recovery", 10);
    accepted("r-star", "rstar", 0.25);
    accepted("enrichment", "rstar", 2);
    accepted("enrichment", "onset", 6);
    accepted("ratios", "level", 3);
    assertEquals("gleaner", survivors(solution("3-r-star").with("D", 0.67)));
    assertEquals("sprinter", survivors(solution("3-r-star").with("D", 0.69)));
    accepted("r-star", "reversal", 0.68);
  }

  @Test
  void stages() {
    Model model = solution("9-stages");
    accepted("stages", "rstar", end(model, "plankton", 3000));
    accepted("stages", "rstar", end(model.with("aY", 3), "plankton", 3000));
    assertEquals("perch", survivors(model.with("g", 0.36)));
    assertEquals("roach", survivors(model.with("g", 0.35)));
    accepted("stages", "slow", 0.355);
  }

  @Test
  void space() {
    // From tests/reference/lakes.py.
    double limit = 0.22499;
    Model model = solution("10-space");
    assertEquals("bass", survivors(model.with("m", 0.8)));
    assertEquals("bass", survivors(model.with("m", limit + 0.002)));
    assertEquals("trout+bass", survivors(model.with("m", limit - 0.002)));
    accepted("space", "limit", limit);
    assertTrue(0.4 * end(model, "prey[warm]", 500) < 0.5 && end(model, "trout[warm]", 500) > 0.01);
  }

  @Test
  void storage() {
    Model model = solution("11-storage");
    assertTrue(end(model.with("death", 1), "N[goby]", 3000) < 1e-6);
    assertTrue(end(model, "N[goby]", 3000) > 0.01);
    // Without variation, the odds of a rare goby fall by d (1 - exp(-0.05)) a year.
    assertEquals(Math.exp(-5), end(model.with("sigma", 0), "N[goby]", 1000), 1e-3);
  }

  @Test
  void fitting(@TempDir Path home) {
    // SciPy's values, from the lesson's counts.py. The data must come with the starter.
    Path data = Lessons.find("fitting").start(home, "").resolveSibling("counts.csv");
    Table found =
        Forager.analyse(
                solution("12-fitting").with("a", 0.5).with("h", 1),
                "fit",
                "data=" + data,
                "estimate=a,h")
            .table("estimates");
    assertEquals(0.29915, found.number(0, "estimate"), 1e-4);
    assertEquals(0.59776, found.number(1, "estimate"), 1e-4);
    accepted("fitting", "interval", found.number(1, "upper"));
    accepted("fitting", "forecast", 3.1307);
  }

  @Test
  void theModelsFitANarrowEditor() throws IOException {
    try (Stream<Path> files = Files.walk(COURSE)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".crm")).toList()) {
        assertEquals(
            List.of(),
            Files.readAllLines(file).stream().filter(line -> line.length() > 52).toList(),
            file::toString);
      }
    }
  }
}
