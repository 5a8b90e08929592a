package org.forager.acceptance.course;

import static org.forager.acceptance.course.LessonsTest.COURSE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.forager.course.Lessons;
import org.forager.course.StudentFeedback;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.dsl.ModelReader;
import org.junit.jupiter.api.Test;

/** Each classic slip is named, once, at the line where it is made. */
class AdviceTest {
  private static final String LAKE =
      """
      parameter r = 0.8  parameter K = 10  parameter a = 0.7  parameter h = 0.4  parameter e = 0.3  parameter m = 0.2
      resource R { starts 5  renews logistic(R, r, K) }
      resource S { starts 5  renews 1 - S }
      consumer C { starts 1
        eats R at a * R handling h efficiency e
        loses m
      }
      """;
  private static final String FLIES =
      """
      consumer fly {
        stage egg { starts 0
          loses 0.1 }
        stage adult { starts 1
          bears egg at 2
          loses 0.3 }
        transition egg -> adult after 4
      }
      """;
  private static final String COLUMN =
      """
      space depth = 0 .. 20 cells 6
      consumer alga[z in depth] { starts 1  grows 0.1 - alga[z]
        diffuses 3
        drifts 0.4
        ends closed, open
      }
      """;
  private static final String WEATHER =
      """
      set kinds = [a, b]
      random luck[i in kinds] = normal(1, 0.5) every 2
      consumer N[i in kinds] { starts 1  grows luck[i] / (luck[a] + luck[b])  loses N[i] }
      event fire randomly at 0.1 { N = 0.5 }
      """;

  /** Makes one edit, which must give one remark, on the line of the edit. */
  private static void named(String slip, String right, String old, String wrong) {
    assertTrue(right.contains(old), old);
    long line = 2 + right.substring(0, right.indexOf(old)).chars().filter(c -> c == '\n').count();
    Comparison found = CompareTest.compare(right.replace(old, wrong), right);
    assertEquals(
        List.of(slip + " at " + line),
        StudentFeedback.roots(found.differences()).stream()
            .map(each -> each.slipName() + " at " + each.place().line())
            .toList(),
        () -> wrong + " " + found);
  }

  @Test
  void feedingAndLosses() {
    named("density counted twice", LAKE, "loses m", "loses m * C");
    named("density counted twice", LAKE, "at a * R", "at a * R * C");
    named("density left out", LAKE, "logistic(R, r, K)", "r * (1 - R / K)");
    named("density left out", LAKE, "at a * R", "at a");
    named("missing efficiency", LAKE, " efficiency e", "");
    named("missing efficiency", LAKE, "efficiency e", "efficiency 1");
    named("wrong efficiency", LAKE, "efficiency e", "efficiency 1 / e");
    named("gain and loss swapped", LAKE, "loses m", "loses -m");
    named("wrong food", LAKE, "eats R at a * R", "eats S at a * S");
    named("wrong food", LAKE, "at a * R", "at a * S");
    named("wrong parameter", LAKE, "loses m", "loses r");
    named("wrong parameter", LAKE, "a * R handling h", "holling2(R, h, a)");
    named("missing handling", LAKE, " handling h", "");
    for (String response :
        List.of(
            "a * R / (1 + h * R)",
            "a * R / (1 + a * h)",
            "a * R * h",
            "holling2(R, a, h) handling h")) {
      named("misplaced handling", LAKE, "a * R handling h", response);
    }
  }

  @Test
  void aSlipThatIsNoClassicOneIsNotCalledOne() {
    named("constant factor", LAKE, "loses m", "loses 3 * m * 1");
    named("another functional response", LAKE, "a * R handling h", "holling3(R, a, h)");
  }

  @Test
  void aWrongLetIsFoundAtItsOwnLine() {
    String right = "let f = R / (2 + R)\n" + LAKE.replace("a * R handling h", "f");
    named("another functional response", right, "R / (2 + R)", "R^2 / (2 + R^2)");
  }

  @Test
  void plainEquationsAreExplainedToo() {
    String plain =
        "state R starts 1  state C starts 1\nR' = R - 0.7 * R * C\nC' = 0.3 * R * C - 0.2 * C";
    named("density counted twice", plain, "0.2 * C", "0.2 * C^2");
    Difference lost =
        CompareTest.compare(plain.replace(" - 0.7 * R * C", ""), plain).differences().getFirst();
    assertEquals("loss that depends on R and C", lost.process());
    assertFalse(lost.text().contains("term"), lost.text());
  }

  @Test
  void stages() {
    named("wrong timing", FLIES, "after 4", "at 1 / 4");
    named("wrong timing", FLIES, "after 4", "after 1 / 4");
    named("wrong destination", FLIES, "bears egg", "bears adult");
    named("density counted twice", FLIES, "loses 0.1", "loses 0.1 * fly.egg");
    named("wrong direction", FLIES.replace("after 4", "at 4"), "egg -> adult", "adult -> egg");
  }

  @Test
  void space() {
    named("wrong direction", COLUMN, "drifts 0.4", "drifts -0.4");
    named("wrong movement", COLUMN, "diffuses 3", "diffuses 9");
    named("wrong ends", COLUMN, "closed, open", "closed, 0");
    named("other cells", COLUMN, "cells 6", "cells 7");
    String lakes =
        "space lakes = [a, b]\nconsumer F[s in lakes] { starts 1\nmoves to u in lakes at 0.3\n}";
    named("wrong destination", lakes, "moves to u in lakes at", "loses");
    named("density counted twice", lakes, "at 0.3", "at 0.3 * F[s]");
  }

  @Test
  void chance() {
    String driver = "random luck[i in kinds] = normal(1, 0.5) every 2";
    named("missing chance", WEATHER, driver, "let luck[i in kinds] = 1");
    named("wrong distribution", WEATHER, "(1, 0.5)", "(1, 0.25)");
    named("wrong kind of chance", WEATHER, "every 2", "memory 2");
    named(
        "wrong kind of chance",
        WEATHER,
        driver,
        "random w = normal(1, 0.5) every 2  let luck[i in kinds] = w");
    named("missing chance", WEATHER, "randomly at 0.1", "every 10");
  }

  @Test
  void aSpeciesThatNeverAppearsIsNotRight() throws IOException {
    String right = Files.readString(COURSE.resolve("3-r-star/solution.crm"));
    StudentFeedback absent =
        check("r-star", right.replace("gleaner {\n  starts 0.1", "gleaner {\n  starts 0"));
    assertFalse(absent.passed());
    assertTrue(absent.remarks().getFirst().text().contains("never appears"), absent::toString);
    // Eggs that start at 0 are laid soon enough.
    Comparison laid = CompareTest.compare(FLIES, FLIES.replace("starts 0", "starts 2"));
    assertFalse(laid.starts().getFirst().neverAppears());
  }

  @Test
  void adviceIsAboutTheWrongLineOnly() throws IOException {
    String right = Files.readString(COURSE.resolve("3-r-star/solution.crm"));
    StudentFeedback told =
        check("r-star", right.replace("loses D\n}\n\nanalysis", "loses q * D\n}\n\nanalysis"));
    assertTrue(
        told.advice().contains("washes out") && !told.advice().contains("Uptake"), told::toString);
  }

  private static StudentFeedback check(String lesson, String model) {
    return Lessons.find(lesson)
        .check(() -> ModelReader.read(model, Path.of("mine.crm")), Duration.ofMinutes(5));
  }
}
