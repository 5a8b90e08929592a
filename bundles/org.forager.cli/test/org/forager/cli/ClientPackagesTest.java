package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Installs the R and Python packages, and runs their own tests and their pages of the manual. */
@EnabledOnOs(OS.LINUX)
class ClientPackagesTest {
  private static final Path ROOT = Path.of(System.getProperty("forager.root"));
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @BeforeEach
  void prepare() throws Exception {
    Files.writeString(
        folder.resolve("forager"),
        "#!/bin/sh\nexec \"$TEST_JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djava.awt.headless=true org.forager.cli.Main \"$@\"\n");
    assertTrue(folder.resolve("forager").toFile().setExecutable(true));
    // The check would otherwise ask the network for the list of R's packages.
    Files.createDirectories(folder.resolve("src/contrib"));
    Files.writeString(folder.resolve("src/contrib/PACKAGES"), "");
    Files.writeString(
        folder.resolve("profile"), "options(repos = c(CRAN = 'file://" + folder + "'))\n");
    Files.createSymbolicLink(folder.resolve("dsl-examples"), ROOT.resolve("dsl-examples"));
    run("cp", "-R", ROOT.resolve("clients").toString(), ".");
  }

  private String run(String... command) throws Exception {
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "FORAGER", folder.resolve("forager").toString(),
                "FORAGER_HOME", folder.resolve("home").toString(),
                "TEST_JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH", System.getProperty("java.class.path"),
                "PYTHONPATH", folder.resolve("site").toString(),
                "R_LIBS", folder.resolve("forager.Rcheck").toString(),
                "R_PROFILE_USER", folder.resolve("profile").toString(),
                "LC_ALL", "C.UTF-8"));
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), command[0] + " did not finish");
      assertEquals(0, process.exitValue(), Files.readString(log));
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void thePackageForRPassesItsCheckAndItsPageKnits() throws Exception {
    run("R", "CMD", "build", "clients/r");
    String check = run("sh", "-c", "R CMD check --no-manual forager_*.tar.gz");
    assertTrue(check.contains("Status: OK"), check);
    Files.writeString(
        folder.resolve("page.Rmd"),
        Files.readString(ROOT.resolve("docs/r.md")).replace("```r\n", "```{r, error = FALSE}\n"));
    run("Rscript", "-e", "knitr::knit('page.Rmd')");
    assertTrue(Files.readString(folder.resolve("page.md")).contains("](figure/"));
  }

  @Test
  void thePackageForPythonPassesItsTestsAndItsPageRuns() throws Exception {
    run(
        PYTHON,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        "site",
        "./clients/python");
    run(PYTHON, "clients/python/tests/test_forager.py");
    Files.write(
        folder.resolve("page.py"),
        Pattern.compile("(?ms)^```python\n(.*?)^```$")
            .matcher(Files.readString(ROOT.resolve("docs/python.md")))
            .results()
            .map(block -> block.group(1))
            .toList());
    run(PYTHON, "page.py");
    assertTrue(Files.readString(folder.resolve("enrichment.svg")).contains("<svg"));
  }
}
