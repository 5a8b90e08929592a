package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreshCloneTest {
  @TempDir Path folder;

  @Test
  void theReadmesFirstCommandBuildsAndAnswers() throws IOException {
    Shell shell = new Shell(folder).with("JAVA_HOME", "").with("FORAGER_NO_CACHE", "1");
    shell.run("git", "clone", "--quiet", Shell.ROOT.toUri(), "clone").orFail();
    String command =
        Files.readAllLines(folder.resolve("clone/README.md")).stream()
            .filter(line -> line.startsWith("./forager "))
            .findFirst()
            .orElseThrow();

    Shell.Outcome first = shell.run("sh", "-c", "cd clone && " + command);
    assertTrue(
        first.orFail().lines().findFirst().orElseThrow().contains("digger excludes the grazer"),
        first.out());
    assertTrue(first.err().contains("Building Forager"), first.err());

    Shell.Outcome second = shell.run("sh", "-c", "cd clone && " + command);
    assertEquals(new Shell.Outcome(0, first.out(), ""), second);
    assertEquals("", shell.run("git", "-C", "clone", "status", "--short").orFail());
  }
}
