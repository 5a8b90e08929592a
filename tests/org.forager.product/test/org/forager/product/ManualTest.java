package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.library.Forager;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every model, command and program that the README and the manual show. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

  @TempDir static Path folder;

  @BeforeAll
  static void copyExamples() {
    new Shell(folder)
        .run("cp", "-R", "--no-preserve=mode", Unpacked.FOLDER.resolve("dsl-examples"), ".")
        .orFail();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Shell.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Shell.ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^ *```" + language + "\n(.*?)^ *```$")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @TestFactory
  List<DynamicTest> commands() throws IOException {
    Set<String> commands = new LinkedHashSet<>();
    for (Path page : pages()) {
      for (String block : blocks(page, "sh")) {
        block
            .replace("\\\n", " ")
            .lines()
            .map(line -> line.strip().replaceFirst("^\\./", ""))
            // The workbench and the language server wait for their user; they have their own tests.
            .filter(line -> line.startsWith("forager ") && !line.matches("forager (ide|lsp)\\b.*"))
            .forEach(commands::add);
      }
    }
    Shell shell =
        Unpacked.shell(folder).with("PATH", Unpacked.FOLDER + ":" + System.getenv("PATH"));
    return commands.stream()
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line, () -> assertEquals("", failure(line, shell.run("sh", "-c", line)))))
        .toList();
  }

  private static String failure(String line, Shell.Outcome outcome) {
    int expected = line.endsWith("# exits with 1") ? 1 : 0;
    return outcome.exit() == expected
        ? ""
        : line + " exits with " + outcome.exit() + "\n" + outcome.err();
  }

  @Test
  void modelsHaveNoErrors() throws IOException {
    int count = 0;
    for (Path page : pages()) {
      for (String text : blocks(page, "crm")) {
        if (Pattern.compile("(?m)^model ").matcher(text).find()) {
          assertEquals(
              List.of(),
              check(text).stream().filter(Message::isError).toList(),
              page + "\n" + text);
          count++;
        }
      }
    }
    assertTrue(count > 0);
  }

  private static List<Message> check(String text) throws IOException {
    return Forager.check(Files.writeString(folder.resolve("shown.crm"), text));
  }

  @Test
  void theLibraryExampleReadsAnInvasionRate() throws IOException {
    Files.writeString(
        folder.resolve("Snails.java"),
        blocks(Shell.ROOT.resolve("docs/library.md"), "java").getFirst());
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    String printed =
        new Shell(folder)
            .run(java, "-cp", Unpacked.FOLDER.resolve("lib/forager.jar"), "Snails.java")
            .orFail();
    assertTrue(Pattern.compile("(?m)^grazer into digger: \\d").matcher(printed).find(), printed);
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
      assertEquals(
          List.of(),
          LINK.matcher(prose)
              .results()
              .map(link -> link.group(1))
              .filter(link -> !Files.exists(page.resolveSibling(link)))
              .toList(),
          page.toString());
    }
  }
}
