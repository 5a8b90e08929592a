package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String DECAY =
      "model Decay\nparameter k = 2\nstate x starts 1\nx' = -k * x\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @Test
  void theExitCodeIsTheVerdict() throws IOException {
    Path reference = write("reference.crm", DECAY);
    assertEquals(
        0,
        Invocation.of("compare", write("a.crm", DECAY.replace("-k * x", "x * -k")), reference)
            .exit());
    Path wrong = write("b.crm", DECAY.replace("-k", "k"));
    Invocation text = Invocation.of("compare", wrong, reference);
    assertEquals(1, text.exit());
    assertTrue(text.out().contains("b.crm:4:1: x: wrong sign"), text.out());
    JsonObject json =
        JsonParser.parseString(Invocation.of("compare", wrong, reference, "--format", "json").out())
            .getAsJsonObject();
    assertFalse(json.getAsJsonObject("summary").get("same").getAsBoolean());
    Invocation broken = Invocation.of("compare", write("c.crm", DECAY + "+"), reference);
    assertTrue(broken.exit() == 1 && broken.err().contains("c.crm:5"), broken.err());
    assertEquals(2, Invocation.of("compare", wrong, reference, "--timeout", "0").exit());
  }

  @Test
  void noSubmissionStopsTheRest() throws IOException {
    Path reference = write("class/reference.crm", DECAY);
    write("class/=a.crm", DECAY.replace("-k", "-3 * k"));
    Files.write(folder.resolve("class/b.crm"), new byte[] {0, 1, 2, 0, 0, 0, 7});
    write("class/c.crm", DECAY + "set s = 1 .. 4000  let y = sum(i in s: sum(j in s: i * j * x))");
    write("class/d/model.crm", DECAY);
    write("class/._d.crm", "");
    Invocation marked =
        Invocation.of("compare", folder.resolve("class"), reference, "--format", "csv");
    assertEquals(1, marked.exit());
    assertEquals(
        List.of(
            "file,outcome",
            "'=a.crm,different",
            "b.crm,broken",
            "c.crm,undecided",
            "d/model.crm,same"),
        marked
            .out()
            .lines()
            .map(line -> line.replace("\"", "").replaceFirst("^([^,]*,[^,]*).*", "$1"))
            .toList());
  }

  @Test
  void anEndlessSubmissionIsUndecided() throws IOException {
    // Each let reads the one before at two lags, so the work doubles with every line.
    String lets =
        IntStream.range(1, 60)
            .mapToObj(
                i ->
                    "let y%d = delay(y%d, %s) + delay(y%d, 0)\n"
                        .formatted(i, i - 1, Math.sqrt(i) / 1000, i - 1))
            .collect(Collectors.joining());
    write("class/a.crm", DECAY.replace("-k * x", "-k * y59") + "let y0 = x\n" + lets);
    Invocation marked =
        Invocation.of(
            "compare", folder.resolve("class"), write("reference.crm", DECAY), "--timeout", "0.3");
    assertTrue(marked.out().contains("stopped after 0.3 s"), marked.out());
  }

  @Test
  void aLessonIsCheckedAndMarkedFromItsFolder() throws IOException {
    write("decay/lesson.md", "# Decay");
    write("decay/hints.md", "## First\nIt falls.\n## If missing term in x\nNothing is lost.");
    write("decay/solution.crm", DECAY);
    Path starter = write("decay/starter.crm", DECAY.replace("-k * x", "0"));
    Path lesson = starter.getParent();
    assertEquals(0, Invocation.of("lesson", lesson, "--verify").exit());
    assertEquals("It falls.\n", Invocation.of("lesson", lesson, "--hint", 1).out());
    Invocation checked = Invocation.of("lesson", lesson, starter);
    assertTrue(checked.exit() == 1 && checked.out().contains("Nothing is lost."), checked.out());
    assertEquals(
        0, Invocation.of("lesson", lesson, write("class/a.crm", DECAY).getParent()).exit());
    assertTrue(Invocation.of("lesson", folder.resolve("class")).err().contains("bad-lesson"));
  }

  @Test
  void aStudentHandsInAndTheTeacherMarks() throws IOException {
    Path lesson = Path.of(System.getProperty("forager.root"), "dsl-examples/lessons/1-logistic");
    Path work = Path.of(Invocation.of("lesson", lesson, "--start", folder).out().strip());
    assertFalse(Invocation.of("lesson", lesson).out().contains("Explore"));
    assertEquals(2, Invocation.of("lesson", lesson, work, "--answer", "settles=z").exit());
    assertEquals(
        0, Invocation.of("lesson", lesson, work, "--answer", "settles=b", "--hint", 2).exit());
    Files.writeString(work, Files.readString(work).replace("r * grass", "logistic(grass, r, K)"));
    assertTrue(Invocation.of("lesson", lesson, work).out().contains("Explore"));
    assertTrue(
        Invocation.of("lesson", lesson, work, "--answer", "level=80").out().contains("Right"));
    Path handIns = Files.createDirectory(folder.resolve("class"));
    assertEquals(2, Invocation.of("lesson", lesson, work, "--hand-in", handIns).exit());
    Invocation.of("lesson", lesson, work, "--hand-in", handIns, "--student", "Ada");
    Path marks = folder.resolve("marks.csv");
    assertEquals(
        0,
        Invocation.of("lesson", lesson, handIns, "--gradebook", marks, "--feedback", folder)
            .exit());
    assertEquals(
        "Ada,,77.8,same,100,2,,1-logistic-Ada.crm,0,1,,", Files.readAllLines(marks).get(1));
    assertTrue(Files.readString(folder.resolve("Ada.html")).contains("<svg"));
  }
}
