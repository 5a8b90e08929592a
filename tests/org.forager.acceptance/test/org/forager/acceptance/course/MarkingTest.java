package org.forager.acceptance.course;

import static org.forager.acceptance.course.LessonsTest.COURSE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.forager.core.analysis.Context;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.course.StudentLesson;
import org.forager.course.marking.ClassMarks;
import org.forager.course.marking.FeedbackPages;
import org.forager.course.marking.Marking;
import org.forager.course.marking.StudentMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nobody and nothing vanishes from the marks of a class. */
class MarkingTest {
  private static final Lesson LESSON = Lessons.find("r-star");

  @TempDir Path temp;

  private static String model(String name) throws IOException {
    return Files.readString(COURSE.resolve("3-r-star").resolve(name + ".crm"));
  }

  private static byte[] zip(Charset names, Map<String, ?> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (Map.Entry<String, ?> each : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(each.getKey()));
        zip.write(
            each.getValue() instanceof byte[] raw
                ? raw
                : each.getValue().toString().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private ClassMarks mark(Map<String, ?> entries) throws IOException {
    Path export = Files.write(temp.resolve("class.zip"), zip(StandardCharsets.UTF_8, entries));
    return Marking.of(LESSON, Duration.ofMinutes(5)).mark(export, Context.standard());
  }

  private static List<String> outcomes(ClassMarks marks) {
    return marks.students().stream()
        .map(each -> each.name() + " " + each.marked().outcome())
        .toList();
  }

  @Test
  void platformsNameTheStudents() throws IOException {
    String right = model("solution");
    ClassMarks marks =
        mark(
            Map.of(
                "Ann A_11_assignsubmission_file_/m.crm.txt",
                right,
                "Ann A_12_assignsubmission_file_/essay.pdf",
                "%PDF",
                "Bo B_13_assignsubmission_file_/w.zip",
                zip(
                    Charset.forName("IBM437"),
                    Map.of("übung/m.txt", right, "__MACOSX/._m.txt", "")),
                "Cy C_14_assignsubmission_file_/",
                "",
                "Di D_15_assignsubmission_file_w.zip",
                "no zip",
                "eed_LATE_1601_99001_m-1.crm",
                model("wrong"),
                "Lab 3_fay7_attempt_2026-01-05-12-00-00_m.crm",
                right + "{",
                "Lab 3_fay7_attempt_2026-01-05-12-00-00.txt",
                "Name: Fay",
                "171-22 - Gil G - Jan 5, 2026 1200 PM/m.crm",
                right.getBytes(StandardCharsets.UTF_16)));
    assertEquals(
        List.of(
            "Ann A same",
            "Ann A unmarked",
            "Bo B same",
            "Cy C unmarked",
            "Di D unmarked",
            "eed different",
            "fay7 broken",
            "Gil G same"),
        outcomes(marks));
    assertEquals(9, marks.submissions().rows());
    assertTrue(
        marks.students().stream()
            .allMatch(each -> !Double.isNaN(each.score()) || !each.notes().isEmpty()));
    assertFalse(marks.allRight());
  }

  @Test
  void modelsAreOneStudentsOnlyOnEvidence() throws IOException {
    String signed = Attempt.in("").handIn(LESSON, "Eve", model("solution"));
    assertEquals(
        List.of(
            "Eve same",
            "monday/ann same",
            "monday/bo different",
            "monday/cy unmarked",
            "tuesday same"),
        outcomes(
            mark(
                Map.of(
                    "monday/ann.crm", model("solution"),
                    "monday/bo.crm", model("wrong"),
                    "monday/cy.docx", "",
                    "tuesday/m.crm", model("solution"),
                    "tuesday/notes.pdf", "",
                    "x.crm", Attempt.in("").handIn(LESSON, "Eve", model("wrong")),
                    "x (1).crm", signed))));
  }

  @Test
  void everyFileHasARowWhateverItsName() throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", "b c", "é", "..", "x_1_assignsubmission_", "=1", "<i>", "C:");
    List<String> endings = List.of(".crm", ".txt", ".zip", ".pdf", "");
    Map<String, String> entries = new TreeMap<>();
    for (int i = 0; i < 40; i++) {
      entries.put(
          pieces.get(random.nextInt(pieces.size()))
              + "/"
              + i
              + endings.get(random.nextInt(endings.size())),
          random.nextBoolean() ? "model M" : "");
    }
    ClassMarks marks = mark(entries);
    assertEquals(
        entries.keySet(),
        marks.students().stream()
            .flatMap(each -> each.files().stream())
            .map(each -> each.label())
            .collect(Collectors.toSet()));
    new FeedbackPages(marks).write(temp.resolve("pages"));
    try (Stream<Path> pages = Files.list(temp.resolve("pages"))) {
      assertEquals(marks.students().size(), pages.count());
    }
    assertFalse(
        marks.gradebookCsv().contains("\n=")
            || new FeedbackPages(marks).overview().contains("<b><i>"));
  }

  @Test
  void scoresGivePartialCredit() throws IOException {
    Attempt attempt = Attempt.in("");
    attempt.takeHints(0, 2);
    StudentLesson written = LESSON.forStudent("");
    written.answer(LESSON.questions().getFirst(), "1/4", attempt);
    String twice =
        model("solution").replace("loses D\n}\n\nanalysis", "loses D * gleaner\n}\n\nanalysis");
    ClassMarks marks =
        mark(
            Map.of(
                "1.crm", attempt.handIn(LESSON, "A <b>\nmodel X", model("solution")),
                "2.crm", attempt.handIn(LESSON, "B", twice),
                "3.crm", attempt.handIn(LESSON, "C", twice),
                "4.crm", attempt.handIn(LESSON, "D", model("wrong")),
                "e.crm", model("starter")));
    // Of 9 points, the model has 6 and the right answer 1. The starter lacks a gain and a loss.
    assertEquals(
        List.of(77.8, 61.1, 61.1, 44.4, 0.0),
        marks.students().stream().map(StudentMark::score).toList());
    assertEquals("density counted twice", marks.slips().getFirst().slip());
    assertEquals(2, marks.gradebook().number(0, "hints"));
    assertTrue(marks.students().getLast().notes().contains("This is the untouched starter."));
    String page = new FeedbackPages(marks).page(marks.students().get(3));
    assertTrue(page.contains("never washed out") && page.contains("<mark>consumer gleaner"), page);
    assertTrue(
        new FeedbackPages(marks).page(marks.students().getFirst()).contains("A &lt;b&gt; model X"));
  }

  @Test
  void oneFileIsEnoughForALessonWithImports() throws IOException {
    Path folder = Files.createDirectories(temp.resolve("decay"));
    String right = "model Decay  import \"given.crm\"  state x starts 1  x' = -k * x";
    Files.writeString(folder.resolve("lesson.md"), "# Decay");
    Files.writeString(folder.resolve("given.crm"), "parameter k = 2");
    Files.writeString(folder.resolve("starter.crm"), right.replace("-k * x", "0"));
    Files.writeString(folder.resolve("solution.crm"), right);
    Path handIns = Files.createDirectories(temp.resolve("in"));
    Files.writeString(handIns.resolve("a.crm"), right);
    assertTrue(
        Marking.of(Lesson.in(folder), Duration.ofMinutes(5))
            .mark(handIns, Context.standard())
            .allRight());
  }
}
