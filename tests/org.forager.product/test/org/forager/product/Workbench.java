package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** The packaged workbench, running on the display of the tests. */
final class Workbench implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 120_000;

  private final Shell shell;
  private final Process process;
  private final Path output;

  Workbench(Shell shell, Path model) throws IOException {
    this.shell = shell;
    output = Files.createDirectories(shell.home()).resolve("ide.out");
    process =
        shell
            .prepare(Unpacked.FORAGER, "ide", model)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  void awaitTitle(String pattern) throws IOException, InterruptedException {
    await(
        "a window named " + pattern,
        () -> shell.run("xdotool", "search", "--onlyvisible", "--name", pattern).exit() == 0);
  }

  void await(String what, BooleanSupplier happened) throws IOException, InterruptedException {
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!happened.getAsBoolean()) {
      assertTrue(
          process.isAlive() && System.currentTimeMillis() < end,
          "Waited in vain for " + what + "\n" + Files.readString(output) + log());
      Thread.sleep(250);
    }
  }

  void assertNoErrorLogged() throws IOException {
    assertFalse(Pattern.compile("(?m)^!ENTRY \\S+ 4 ").matcher(log()).find(), log());
  }

  private String log() throws IOException {
    Path log = shell.home().resolve("workbench/workspace/.metadata/.log");
    return Files.exists(log) ? Files.readString(log) : "";
  }

  @Override
  public void close() {
    Shell.stop(process);
  }
}
