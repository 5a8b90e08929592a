package org.forager.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.plugins.UserPlugins;
import org.forager.plugins.WorkbenchArea;
import picocli.CommandLine;

/** Starts the workbench in a process of its own, and again whenever it asks for a restart. */
@CommandLine.Command(description = "Opens the workbench.")
final class IdeCommand implements Command {
  private static final Set<Integer> RESTART = Set.of(23, 24);

  @CommandLine.Parameters(paramLabel = "FILE", description = "Models or folders to open.")
  List<Path> files = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException {
    checkCanStart();
    UserPlugins plugins = UserPlugins.current();
    List<String> toOpen =
        files.stream().map(file -> file.toAbsolutePath().normalize().toString()).toList();
    try (WorkbenchArea area = WorkbenchArea.claim(plugins)) {
      while (true) {
        List<Message> warnings = new ArrayList<>(area.adoptInstalled());
        warnings.addAll(plugins.activate());
        warnings.forEach(console::report);
        List<String> command = java(warnings);
        command.addAll(area.arguments(plugins.survey().usable()));
        command.addAll(toOpen);
        // GTK and Equinox print much that no modeller needs to read.
        int exit =
            await(
                new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(area.console().toFile())
                    .start());
        if (!RESTART.contains(exit)) {
          area.adoptInstalled().forEach(console::report);
          if (exit != 0) {
            console
                .err()
                .println(
                    "The workbench stopped with code "
                        + exit
                        + ". See "
                        + area.console()
                        + " and "
                        + area.log());
          }
          return exit == 0 ? ExitCode.DONE : ExitCode.FAULT;
        }
        toOpen = List.of();
      }
    }
  }

  private void checkCanStart() {
    for (Path file : files) {
      if (!Files.exists(file)) {
        throw ForagerException.model(
            "cannot-read", "There is no such file or folder.", Place.of(file.toString()));
      }
    }
    if (system().equals("Linux")
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .allMatch(name -> Objects.requireNonNullElse(System.getenv(name), "").isEmpty())) {
      throw ForagerException.usage(
          "The workbench needs a display, and DISPLAY is not set. Every analysis also runs here: see 'forager --help'.");
    }
  }

  private static List<String> java(List<Message> warnings) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (system().startsWith("Mac")) {
      command.add("-XstartOnFirstThread");
    }
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-Dguice_bytecode_gen_option=DISABLED");
    command.add("-Djava.awt.headless=true");
    command.add(
        "-Dforager.notices="
            + warnings.stream().map(Message::text).collect(Collectors.joining("\n")));
    Arrays.stream(Objects.requireNonNullElse(System.getenv("FORAGER_OPTS"), "").split("\\s+"))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    return command;
  }

  private static String system() {
    return System.getProperty("os.name");
  }

  private static int await(Process workbench) {
    Runtime.getRuntime().addShutdownHook(new Thread(workbench::destroy));
    return workbench.onExit().join().exitValue();
  }
}
