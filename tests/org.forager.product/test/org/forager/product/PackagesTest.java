package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagesTest {
  @TempDir Path folder;

  @Test
  void anAnalysisRunsOnThePackagesOwnJava() throws IOException {
    Files.copy(Unpacked.SNAILS, folder.resolve("escargots d'été.crm"));
    Files.createSymbolicLink(folder.resolve("linked"), Unpacked.FORAGER);
    Shell shell =
        Unpacked.shell(folder)
            .with("LC_ALL", "C")
            .with("FORAGER_OPTS", "-XshowSettings:properties");
    Shell.Outcome run =
        shell.run(
            "./linked",
            "invasion",
            "escargots d'été.crm",
            "--set",
            "ratio=0.2",
            "--plot",
            "rates.png");
    assertTrue(run.orFail().contains("outcome: coexistence"), run.out());
    assertTrue(Pattern.compile("java.home = .*/runtime\n").matcher(run.err()).find(), run.err());
    assertTrue(Files.size(folder.resolve("rates.png")) > 1000);
    Unpacked.assertUntouched();
  }

  @Test
  void aCacheOlderThanTheInstallationIsNotUsed() {
    Shell shell =
        Unpacked.shell(folder)
            .with("XDG_CACHE_HOME", folder.toString())
            .with("FORAGER_OPTS", "-XX:+PrintCommandLineFlags");
    String cache = folder.resolve("forager/start-").toString();
    assertTrue(shell.run(Unpacked.FORAGER, "--version").orFail().contains(cache));
    shell.run("sh", "-c", "touch -t 197001020000 forager/start-*").orFail();
    shell.with("FORAGER_NO_CACHE", "1");
    assertFalse(shell.run(Unpacked.FORAGER, "--version").orFail().contains(cache));
  }

  @Test
  void aDamagedCacheIsPassedOver() {
    Shell shell = Unpacked.shell(folder).with("XDG_CACHE_HOME", folder.toString());
    String whole = shell.run(Unpacked.FORAGER, "equations", Unpacked.SNAILS).orFail();
    shell
        .run(
            "sh",
            "-c",
            "dd if=/dev/zero of=\"$(echo forager/start-*)\" bs=1M seek=8 count=4 conv=notrunc status=none")
        .orFail();
    assertEquals(whole, shell.run(Unpacked.FORAGER, "equations", Unpacked.SNAILS).orFail());
  }

  @Test
  void resultsAreTheSameInEveryLocale() {
    Set<String> outputs = new HashSet<>();
    for (String locale :
        List.of(
            "", "-Duser.language=de -Duser.country=DE", "-Duser.language=tr -Duser.country=TR")) {
      Shell shell =
          Unpacked.shell(folder)
              .with("FORAGER_OPTS", locale)
              .with("LC_ALL", locale.isEmpty() ? "C" : "C.UTF-8");
      outputs.add(
          shell
                  .run(
                      Unpacked.FORAGER,
                      "invasion",
                      Unpacked.SNAILS,
                      "--set",
                      "ratio=0.25",
                      "--plot",
                      "x.svg")
                  .orFail()
              + shell.run("cat", "x.svg").orFail());
    }
    assertEquals(1, outputs.size(), outputs.toString());
  }

  @Test
  void aClosedPipeAndAFullDiskEndCleanly() {
    String rows = "\"$0\" simulate \"$1\" --until 1000 --step 0.001 --format csv";
    Shell shell = Unpacked.shell(folder);
    Shell.Outcome piped =
        shell.run(
            "bash",
            "-o",
            "pipefail",
            "-c",
            rows + " | head -n 1",
            Unpacked.FORAGER,
            Unpacked.SNAILS);
    assertTrue(piped.orFail().startsWith("t,"));
    assertEquals("", piped.err());
    Shell.Outcome full =
        shell.run("sh", "-c", rows + " >/dev/full", Unpacked.FORAGER, Unpacked.SNAILS);
    assertEquals(1, full.exit());
    assertTrue(full.err().matches("error: .*\\[cannot-write]\n"), full.err());
  }

  @Test
  void theWorkbenchOpensAModel() throws IOException, InterruptedException {
    try (Workbench workbench = new Workbench(Unpacked.shell(folder), Unpacked.SNAILS)) {
      workbench.awaitTitle("snails");
      workbench.assertNoErrorLogged();
    }
    Unpacked.assertUntouched();
  }

  @Test
  void theOtherArchivesHoldTheirOwnParts() throws IOException {
    String mac =
        new Shell(folder).run("tar", "-tzf", Unpacked.archive("macos-aarch64.tar.gz")).orFail();
    String windows = entries(Unpacked.archive("windows-x86_64.zip"));
    for (String part :
        List.of("/THIRD-PARTY-NOTICES.md", "/dsl-examples/papers/snails.crm", "/lib/forager.jar")) {
      assertTrue(
          mac.contains(part)
              && windows.contains(part)
              && Files.exists(Path.of(Unpacked.FOLDER + part)),
          part);
    }
    assertTrue(mac.contains("/forager\n") && mac.contains("swt.cocoa"));
    assertTrue(windows.contains("/forager.cmd") && windows.contains("swt.win32"));
    assertTrue(
        entries(Unpacked.archive("update-site.zip"))
            .contains("features/org.forager.workbench.feature"));
  }

  @Test
  void theNoticesCoverEveryBundle() throws IOException {
    List<String> named =
        Pattern.compile("`([^`]+)`")
            .matcher(Files.readString(Unpacked.FOLDER.resolve("THIRD-PARTY-NOTICES.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    try (Stream<Path> jars = Files.list(Unpacked.FOLDER.resolve("plugins"))) {
      assertEquals(
          List.of(),
          jars.map(jar -> jar.getFileName().toString())
              .filter(
                  jar ->
                      !jar.startsWith("org.forager.") && named.stream().noneMatch(jar::startsWith))
              .toList());
    }
  }

  private static String entries(Path zip) throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      return file.stream().map(ZipEntry::getName).collect(Collectors.joining("\n"));
    }
  }
}
