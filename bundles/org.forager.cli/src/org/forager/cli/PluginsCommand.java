package org.forager.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Spelling;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.ExtensionPoint;
import org.forager.core.plugin.Extensions;
import org.forager.plugins.Installation;
import org.forager.plugins.PluginJar;
import org.forager.plugins.PluginProject;
import org.forager.plugins.UserPlugins;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Lists, installs and removes your plug-ins, or starts a new one.")
final class PluginsCommand implements Command {
  private static final List<String> ACTIONS = List.of("list", "install", "remove", "new");

  @CommandLine.Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "list|install|remove|new",
      description = "What to do. Default: list.")
  String action = "list";

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "WHAT",
      description =
          "To install: a jar, or an update site as a folder, a zip file or an address. To remove: a plug-in's name. For new: the folder to write.")
  List<String> subjects = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException {
    if (!ACTIONS.contains(action)) {
      throw ForagerException.usage(
          "There is no action '" + action + "'." + Spelling.hint(action, ACTIONS));
    }
    if (subjects.isEmpty() != action.equals("list")) {
      throw ForagerException.usage(
          "'plugins "
              + action
              + (subjects.isEmpty() ? "' needs to be told what." : "' takes nothing more.")
              + " See 'forager plugins --help'.");
    }
    UserPlugins plugins = UserPlugins.current();
    for (String subject : subjects) {
      switch (action) {
        case "install" -> install(plugins, subject, console);
        case "remove" -> {
          plugins.remove(subject);
          console.println("Removed " + subject + ".");
        }
        default -> {
          PluginProject.create(Path.of(subject), Installation.current());
          console.println(
              "Wrote the project " + subject + ". Its README.md says how to build and install it.");
        }
      }
    }
    List<Message> warnings = Commands.activate(plugins);
    if (action.equals("list")) {
      list(plugins, console);
    }
    console.out().flush();
    warnings.forEach(console::report);
    return ExitCode.DONE;
  }

  private static void install(UserPlugins plugins, String subject, Console console)
      throws IOException {
    boolean address = subject.matches("(https?|file|jar):.*");
    List<PluginJar> installed =
        address || subject.endsWith(".zip") || Files.isDirectory(Path.of(subject))
            ? plugins.installSite(subject)
            : List.of(plugins.install(Path.of(subject)));
    if (installed.isEmpty()) {
      console.println(subject + " has no plug-in that Forager lacks.");
    }
    for (PluginJar plugin : installed) {
      console.println("Installed " + plugin.name() + " " + plugin.version() + ".");
    }
  }

  private static void list(UserPlugins plugins, Console console) throws IOException {
    List<PluginJar> usable = plugins.survey().usable();
    if (usable.isEmpty()) {
      console.println("There are no usable plug-ins in " + plugins.folder() + ".");
    }
    for (PluginJar plugin : usable) {
      console.println((plugin.name() + " " + plugin.version() + "  " + plugin.title()).strip());
      for (ExtensionPoint<?> point : Extensions.points()) {
        for (Contribution contribution : point.contributions().values()) {
          if (contribution.plugin().equals(plugin.name())) {
            console.println("  " + point.noun() + " " + contribution.attribute("name"));
          }
        }
      }
    }
  }
}
