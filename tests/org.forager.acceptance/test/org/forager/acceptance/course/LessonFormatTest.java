package org.forager.acceptance.course;

import static org.forager.acceptance.course.LessonsTest.COURSE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.LessonDraft;
import org.forager.course.StepCheck;
import org.forager.course.StudentLesson;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.PagePart;
import org.forager.dsl.ModelReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a teacher can write in a lesson, and what verifying it reports. */
class LessonFormatTest {
  private static final Duration LIMIT = Duration.ofMinutes(5);
  private static final String DECAY =
      "model Decay\nparameter k = 2 in 1 .. 5\nresource x {\n  starts 1\n  renews -k * x\n}\n";

  @TempDir Path temp;

  private Lesson lesson(String page) throws IOException {
    Path folder = Files.createDirectories(temp.resolve("decay"));
    Files.writeString(folder.resolve("lesson.md"), "# Decay\n\n" + page.replace("~~~", "```"));
    Files.writeString(folder.resolve("solution.crm"), DECAY);
    Files.writeString(folder.resolve("starter.crm"), DECAY.replace("-k * x", "0 * k"));
    return Lesson.in(folder);
  }

  private static StepCheck check(Lesson lesson, String model) {
    return StepCheck.furthest(lesson, () -> ModelReader.read(model, Path.of("mine.crm")), 0, LIMIT);
  }

  @Test
  void eachStudentHasNumbersThatMarkingFindsAgain() throws IOException {
    Lesson lesson =
        lesson(
            "~~~numbers\nk = 1 .. 5 by 0.01\n~~~\nk is {{= k}}.\n~~~question left\nWhat is left?\nanswer: x\nat: 1\n~~~");
    // SHA-256 of "ada byron\nk", modulo 401, by Python's hashlib.
    double k = 1 + 0.01 * 103;
    StudentLesson ada = lesson.forStudent(" Ada  BYRON");
    assertEquals(k, ada.numbers().get("k"), 1e-12);
    assertEquals(k, Double.parseDouble(ada.fill("{{= k}}")), 1e-12);
    String own =
        Files.readString(lesson.start(temp.resolve("home"), "Ada Byron"))
            .replace("0 * k", "-k * x");
    assertTrue(check(lesson, own).passed());
    assertFalse(check(lesson, own.replace("Ada Byron", "Bo")).passed());

    LessonQuestion left = lesson.questions().getFirst();
    Attempt attempt = Attempt.in("");
    assertThrows(ForagerException.class, () -> ada.answer(left, "a lot", attempt));
    ada.answer(left, Double.toString(1.03 * Math.exp(-k)), attempt);
    assertFalse(ada.state(left, attempt).right());
    ada.answer(left, Double.toString(1.01 * Math.exp(-k)).replace('.', ','), attempt);
    assertEquals(0.5, ada.state(left, attempt).points());
  }

  @Test
  void aNumberOfThePageLeavesTheModelAlone() throws IOException {
    Lesson lesson = lesson("~~~numbers\nspan = 3 .. 9 by 1\n~~~\nWait {{= span}}.");
    assertEquals(List.of(), lesson.faults(LIMIT));
    StudentLesson own = lesson.forStudent("Ada");
    assertEquals(2 * own.numbers().get("span"), Double.parseDouble(own.fill("{{= k * span}}")));
    assertEquals("6", lesson.forStudent("").fill("{{= k * span}}"));
    assertTrue(check(lesson, DECAY + "//: numbers for: Ada").passed());
    assertFalse(lesson("~~~numbers\nkk = 3 .. 9 by 1\n~~~\nGo.").faults(LIMIT).isEmpty());
  }

  @Test
  void aPredictionIsMadeOnceAndKeepsItsSecret() throws IOException {
    Lesson lesson =
        lesson(
            "~~~predict way\nWhich way?\n- [ ] Up\n- [x] Down\n~~~\nThe task.\n\n<!-- after passing -->\n\nThe reward.");
    StudentLesson own = lesson.forStudent("");
    LessonQuestion way = lesson.questions().getFirst();
    Attempt attempt = Attempt.in("");
    assertEquals(way, own.visible(0, attempt).getLast());
    own.answer(way, "A", attempt);
    assertThrows(ForagerException.class, () -> own.answer(way, "b", attempt));
    assertFalse(own.isRevealed(way, attempt));
    assertEquals("The task.", ((PagePart.Passage) own.visible(0, attempt).getLast()).markdown());
    attempt.pass(0);
    assertTrue(own.isRevealed(way, attempt));
    assertEquals("The reward.", ((PagePart.Passage) own.visible(0, attempt).getLast()).markdown());
    // A second line in the record is no second chance.
    assertEquals(0, own.state(way, Attempt.in("//: answer way: a\n//: answer way: b\n")).points());
  }

  @Test
  void behaviourIsTriedWithTheStudentsValuesAndNames() throws IOException {
    Lesson lesson =
        lesson("Go.\n~~~require\nfree: k\ncheck: x < 0.15\nat: 1 .. 2\nsay: Faster.\n~~~");
    assertEquals(List.of(), lesson.faults(LIMIT));
    // exp(-k) passes 0.15 at k = 1.897.
    assertTrue(check(lesson, DECAY.replace("k = 2", "k = 1.9").replace("x", "y")).passed());
    assertEquals(
        "Faster.",
        check(lesson, DECAY.replace("k = 2", "k = 1.89")).feedback().remarks().getFirst().text());
    assertFalse(check(lesson, DECAY.replace("starts 1", "starts 2")).passed());
    assertFalse(check(lesson, DECAY.replace("k = 2 in 1 .. 5", "k = 6")).passed());

    Lesson open = lesson("Go.\n~~~require\nmodel: any\ncheck: x < 0.15\nat: 1\n~~~");
    assertTrue(check(open, DECAY.replace("-k * x", "-50 * x^2")).passed());
    assertFalse(check(open, DECAY.replace("x", "y")).passed());
  }

  @Test
  void verifyingReportsWhatWouldNotShow() throws IOException {
    assertEquals(
        List.of(),
        lesson(
                "From $5 to $10, $a^2$.\n\n$$\\frac{{a}}{b}$$\n\n| a |\n|---|\n| 1 |\n\n<!-- note -->")
            .faults(LIMIT));
    Map<String, String> faults =
        Map.of(
            "$\\nosuch{x}$", "cannot be typeset",
            "$$a", "no partner",
            "![a](gone.png)", "not in the lesson's folder",
            "![a](solution.crm)", "no readable",
            "<b>bold</b>", "HTML",
            "| a | b |\n|---|\n| 1 | 2 |", "table would show as text",
            "[notes](notes.pdf)", "would not open",
            "{{= nothing}}", "cannot be worked out",
            "~~~questoin a\nWhy?\n~~~", "'question'",
            "~~~require\nstarts: y\n~~~", "no variable 'y'");
    for (Map.Entry<String, String> each : faults.entrySet()) {
      Message found =
          lesson(each.getKey()).faults(LIMIT).stream()
              .findFirst()
              .orElseThrow(() -> new AssertionError(each));
      assertTrue(found.text().contains(each.getValue()), found::toString);
      assertEquals(3, found.place().line(), found::toString);
    }
    assertTrue(
        lesson("One.\n\n<!-- step -->\n\nTwo.")
            .faults(LIMIT)
            .getFirst()
            .text()
            .contains("skipped"));
    assertTrue(
        assertThrows(ForagerException.class, () -> lesson("~~~question a\nWhy?\nanser: 1\n~~~"))
            .getMessage()
            .contains("lesson.md:5"));
  }

  @Test
  void aLessonIsMadeFromAModel() throws IOException {
    Path file = COURSE.resolve("4-enrichment/solution.crm");
    String model = Files.readString(file);
    int loses = model.lines().toList().indexOf("  loses m") + 1;
    Lesson made = LessonDraft.write(model, file, Set.of(loses), "Deaths", temp.resolve("new"));
    assertEquals(List.of(), made.faults(LIMIT));
    assertFalse(Files.readString(made.start(temp.resolve("home"), "")).contains("loses"));
    assertThrows(
        ForagerException.class,
        () -> LessonDraft.write(model, file, Set.of(loses), "", temp.resolve("new")));
    assertThrows(
        ForagerException.class,
        () -> LessonDraft.write(model, file, Set.of(1), "", temp.resolve("other")));
    assertFalse(Files.exists(temp.resolve("other")));
  }
}
