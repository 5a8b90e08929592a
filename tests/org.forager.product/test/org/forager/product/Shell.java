package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs as one user would, with a Forager folder of that user's own. */
final class Shell {
  static final Path ROOT = Path.of(System.getProperty("forager.root"));
  private static final int PATIENCE_MINUTES = 8;

  /** What a program did. */
  record Outcome(int exit, String out, String err) {
    String orFail() {
      assertEquals(0, exit, out + err);
      return out;
    }
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();

  Shell(Path folder) {
    this.folder = folder;
    environment.put("FORAGER_HOME", home().toString());
  }

  Path home() {
    return folder.resolve("user's home");
  }

  Shell with(String name, String value) {
    environment.put(name, value);
    return this;
  }

  ProcessBuilder prepare(Object... words) {
    ProcessBuilder builder = new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    builder.directory(folder.toFile()).environment().putAll(environment);
    return builder;
  }

  Outcome run(Object... words) {
    try {
      Path out = Files.createTempFile("forager", ".out");
      Path err = Files.createTempFile("forager", ".err");
      Process process =
          prepare(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertTrue(
            process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES),
            () -> Arrays.toString(words) + " did not end");
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        stop(process);
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static void stop(Process process) {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    family.forEach(member -> member.onExit().completeOnTimeout(member, 2, TimeUnit.SECONDS).join());
  }
}
