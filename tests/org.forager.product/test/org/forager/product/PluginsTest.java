package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plug-ins built apart from Forager, installed into the package, and run both ways. */
class PluginsTest {
  private static final String MODEL =
      """
      model BirthDeath
      consumer N { starts 1  grows 1  loses 0.9 }
      analysis risk = stochastic(size: 2, until: 5, runs: 500, seed: 3)
      """;

  /** Follows the workbench's results, as any view can, and writes down their verdicts. */
  private static final String FOLLOWER =
      """
      import java.nio.file.Path;
      import org.eclipse.ui.*;
      import org.forager.ui.analysis.*;

      public class Follower implements IStartup, LiveListener {
        public void earlyStartup() {
          PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
            IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
            LiveModels.follow(window.getActivePage(), window.getShell(), this);
          });
        }

        public void modelChanged(LiveModel model) {
          if (model != null && model.model() != null) model.openSaved("risk");
        }

        public void resultChanged(LiveResult live) {
          if (live.result() != null && live.kind().equals("stochastic")) org.forager.core.WholeFile.write(Path.of("verdict.txt"), live.result().verdict());
        }
      }
      """;

  private static final String THROWER =
      """
      import java.util.List;
      import org.forager.core.analysis.*;

      public class Thrower implements Analysis {
        public String description() { return "Throws 100% of the time."; }
        public List<Option> options() { return List.of(Option.of("far", Option.Type.FLAG, "Up to 5% more.")); }
        public org.forager.core.result.Result run(org.forager.core.model.Model m, Arguments a, Context c) {
          throw new IllegalStateException("on purpose");
        }
      }
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = Unpacked.shell(folder);
  }

  private void maven(String project, String... more) {
    Stream<Object> usual =
        Stream.of(
            Path.of(System.getProperty("maven.home"), "bin/mvn"), "-B", "-f", project, "package");
    String log =
        new Shell(folder)
            .with("JAVA_HOME", System.getProperty("java.home"))
            .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
            .run(Stream.concat(usual, Stream.of(more)).toArray())
            .orFail();
    assertTrue(
        Pattern.compile("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0")
            .matcher(log)
            .find(),
        log);
  }

  private Path plugin(String name, String source, String required, String extension)
      throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    if (!source.isEmpty()) {
      try (Stream<Path> jars = Files.list(Unpacked.FOLDER.resolve("plugins"))) {
        String path = jars.map(Path::toString).collect(Collectors.joining(":"));
        tool(
            "javac",
            "--release",
            "21",
            "-proc:none",
            "-cp",
            path,
            Files.writeString(classes.resolve(name + ".java"), source));
      }
    }
    Files.writeString(
        classes.resolve("plugin.xml"),
        "<?eclipse version='3.4'?><plugin>" + extension + "</plugin>");
    Path manifest =
        Files.writeString(
            folder.resolve(name + ".mf"),
            "Bundle-ManifestVersion: 2\nBundle-SymbolicName: "
                + name
                + ";singleton:=true\nRequire-Bundle: "
                + required
                + "\n");
    Path jar = folder.resolve(name + ".jar");
    tool("jar", "cfm", jar, manifest, "-C", classes, ".");
    return jar;
  }

  private static void tool(String name, Object... words) {
    assertEquals(
        0,
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(
                System.out,
                System.err,
                Arrays.stream(words).map(String::valueOf).toArray(String[]::new)));
  }

  @Test
  void theExampleRunsOnTheCommandLineAndInTheWorkbench() throws IOException, InterruptedException {
    shell
        .run(
            "cp",
            "-R",
            "--no-preserve=mode",
            Unpacked.FOLDER.resolve("dsl-examples/stochastic-plugin"),
            "example")
        .orFail();
    maven("example", "-Dforager.home=" + Unpacked.FOLDER);
    Path follower =
        plugin(
            "Follower",
            FOLLOWER,
            "org.eclipse.ui,org.forager.ui.analysis",
            "<extension point='org.eclipse.ui.startup'><startup class='Follower'/></extension>");
    Path needy = plugin("Needy", "", "org.example.absent", "");
    shell
        .run(
            Unpacked.FORAGER,
            "plugins",
            "install",
            "example/target/org.forager.stochastic.jar",
            follower,
            needy)
        .orFail();
    Path model = Files.writeString(folder.resolve("risk.crm"), MODEL);

    String verdict =
        shell
            .run(
                Unpacked.FORAGER,
                "stochastic",
                model,
                "--size",
                2,
                "--until",
                5,
                "--runs",
                500,
                "--seed",
                3)
            .orFail()
            .lines()
            .findFirst()
            .orElseThrow();
    assertTrue(verdict.startsWith("At t = 5, N is gone in "), verdict);
    try (Workbench workbench = new Workbench(shell, model)) {
      workbench.await(
          "the saved analysis", () -> shell.run("cat", "verdict.txt").out().equals(verdict));
      workbench.assertNoErrorLogged();
    }

    Files.writeString(model, MODEL.replace("seed:", "sead:"));
    assertTrue(shell.run(Unpacked.FORAGER, "check", model).err().contains("'seed'"));
    Unpacked.assertUntouched();
  }

  @Test
  void aNewProjectBuildsAndInstalls() {
    shell.run(Unpacked.FORAGER, "plugins", "new", "my-plugin").orFail();
    maven("my-plugin");
    shell.run(Unpacked.FORAGER, "plugins", "install", "my-plugin/target/my-plugin.jar").orFail();
    assertTrue(
        shell
            .run(Unpacked.FORAGER, "peak", Unpacked.SNAILS, "--of", "algae")
            .orFail()
            .startsWith("algae is highest at t = 0."));
    shell.run(Unpacked.FORAGER, "plugins", "remove", "my-plugin").orFail();
    assertEquals(2, shell.run(Unpacked.FORAGER, "peak", "--help").exit());
  }

  @Test
  void faultyPluginsAreNamedAndTheRestGoesOn() throws IOException {
    String analyses =
        "<analysis name='throw' class='Thrower'/><analysis name='invasion' class='Thrower'/>"
            + "<analysis name='check' class='Thrower'/>";
    Path thrower =
        plugin(
            "Thrower",
            THROWER,
            "org.forager.core",
            "<extension point='org.forager.core.analyses'>" + analyses + "</extension>");
    shell
        .run(
            Unpacked.FORAGER,
            "plugins",
            "install",
            thrower,
            plugin("Needy", "", "org.example.absent", ""))
        .orFail();

    Shell.Outcome own = shell.run(Unpacked.FORAGER, "invasion", Unpacked.SNAILS);
    assertTrue(own.orFail().contains("survivors: digger"));
    assertTrue(own.err().contains("Needy is left out: it needs org.example.absent"), own.err());
    assertTrue(own.err().contains("'invasion' of the plug-in Thrower is ignored"), own.err());
    assertTrue(own.err().contains("'check' of the plug-in Thrower gets no command"), own.err());
    String help = shell.run(Unpacked.FORAGER, "throw", "--help").orFail();
    assertTrue(help.contains("Throws 100% of the time.") && help.contains("Up to 5% more."), help);
    Shell.Outcome thrown = shell.run(Unpacked.FORAGER, "throw", Unpacked.SNAILS);
    assertEquals(1, thrown.exit());
    assertTrue(
        thrown.err().contains("of the plug-in Thrower failed") && !thrown.err().contains("\tat "),
        thrown.err());
  }
}
