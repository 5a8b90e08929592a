package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.dsl.Explanation;
import org.forager.dsl.Explanations;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final Path ROOT = Path.of(System.getProperty("forager.root"));
  private static final Pattern CODE =
      Pattern.compile(
          "(?:\\.model|\\.numerics|\\.error|\\.warning|\\.mendable|\\.unknown|\\bfault|\\bfailure|\\bmend)\\(\\s*\"([a-z]+(?:-[a-z]+)*)\",");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> wrongExamplesGetTheirMessageAndMendedOnesGetNone() {
    return Explanations.all().stream()
        .filter(entry -> !entry.wrong().isEmpty())
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.code(),
                    () -> {
                      String complaint = run(entry, entry.wrong()).err();
                      assertTrue(
                          complaint.contains("[" + entry.code() + "]"),
                          entry.code() + ": " + complaint);
                      Invocation mended = run(entry, entry.mended());
                      assertEquals("", mended.err(), entry.code());
                      assertEquals(0, mended.exit(), entry.code());
                    }));
  }

  @Test
  void everyCodeInTheSourcesIsExplained() throws IOException {
    Set<String> codes = new TreeSet<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("bundles"))) {
      for (Path file :
          files
              .filter(
                  file ->
                      file.toString().replace('\\', '/').matches(".*/bundles/[^/]+/src/.*\\.java"))
              .toList()) {
        CODE.matcher(Files.readString(file)).results().forEach(match -> codes.add(match.group(1)));
      }
    }
    assertTrue(codes.contains("unit-mismatch"));
    codes.removeIf(code -> Explanations.of(code).isPresent());
    assertEquals(Set.of(), codes, "Add these to explanations.txt in org.forager.dsl.");
  }

  @Test
  void theManualHasTheSameExplanations() throws IOException {
    assertEquals(
        Invocation.of("explain", "--markdown").out(),
        Files.readString(ROOT.resolve("docs/messages.md")),
        "Run: forager explain --markdown > docs/messages.md");
  }

  @Test
  void explainsACodeAsItIsPrinted() {
    String story = Invocation.of("explain", "[missing-times]").out();
    assertTrue(
        story.contains("grass * r(1 - grass)") && story.contains("grass * r * (1 - grass)"), story);
    assertTrue(Invocation.of("explain").out().contains("unit-mismatch"));
  }

  @Test
  void anUnknownCodeGetsTheNearest() {
    Invocation refused = Invocation.of("explain", "unit-mismach");
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains("'unit-mismatch'"), refused.err());
  }

  private Invocation run(Explanation entry, String model) throws IOException {
    List<Object> words = new ArrayList<>(List.of(entry.command().split(" ")));
    words.add(1, Files.writeString(folder.resolve("example.crm"), model));
    return Invocation.of(words.toArray());
  }
}
