package org.forager.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Extensions;

/** The plug-ins that one user has added. They are kept apart from the installation. */
public final class UserPlugins {
  /** The plug-ins that can run, and a warning for each that cannot. */
  public record Survey(List<PluginJar> usable, List<Message> problems) {}

  private static final String CORE = "org.forager.core";

  private final Path home;
  private final Installation installation;

  public UserPlugins(Path home, Installation installation) {
    this.home = home;
    this.installation = installation;
  }

  /** Those in the folder {@code FORAGER_HOME}, or else in {@code .forager} in the home folder. */
  public static UserPlugins current() {
    String chosen = Objects.requireNonNullElse(System.getenv("FORAGER_HOME"), "");
    String user =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path home = chosen.isEmpty() ? Path.of(user, ".forager") : Path.of(chosen);
    return new UserPlugins(home.toAbsolutePath(), Installation.current());
  }

  public Path folder() {
    return home.resolve("plugins");
  }

  Path home() {
    return home;
  }

  Installation installation() {
    return installation;
  }

  /** Installs a jar, in place of any earlier version. */
  public PluginJar install(Path file) {
    PluginJar plugin = PluginJar.read(file).checked();
    if (installation.jar(plugin.name()).isPresent()) {
      throw ForagerException.model(
          "plugin-name-taken",
          "The name " + plugin.name() + " belongs to a part of Forager.",
          Place.of(file.toString()));
    }
    WholeFile.write(folder().resolve(plugin.name() + ".jar"), out -> Files.copy(file, out));
    return plugin;
  }

  /** Installs the newest version of each bundle on an update site that Forager does not have. */
  public List<PluginJar> installSite(String location) throws IOException {
    Path scratch = Files.createTempDirectory("forager-site");
    try {
      List<Path> jars =
          UpdateSite.fetch(location, name -> installation.jar(name).isEmpty(), scratch);
      // Every one is checked before any is installed.
      jars.forEach(jar -> PluginJar.read(jar).checked());
      return jars.stream().map(this::install).toList();
    } finally {
      Folders.delete(scratch);
    }
  }

  public void remove(String name) throws IOException {
    Map<String, Path> installed = new TreeMap<>();
    for (Path jar : Folders.jars(folder())) {
      installed.put(String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", ""), jar);
    }
    survey().usable().forEach(plugin -> installed.put(plugin.name(), plugin.file()));
    Path jar = installed.get(name);
    if (jar == null) {
      throw ForagerException.usage(
          "No plug-in '" + name + "' is installed." + Spelling.hint(name, installed.keySet()));
    }
    Files.delete(jar);
  }

  public Survey survey() {
    List<PluginJar> usable = new ArrayList<>();
    List<Message> problems = new ArrayList<>();
    for (Path jar : Folders.jars(folder())) {
      try {
        usable.add(PluginJar.read(jar).checked());
      } catch (ForagerException e) {
        e.messages()
            .forEach(
                fault -> problems.add(Message.warning(fault.code(), fault.text(), fault.place())));
      }
    }
    // Leaving one out may leave another without what it needs.
    for (int i = 0; i < usable.size(); i++) {
      List<String> missing = missing(usable.get(i), usable);
      if (!missing.isEmpty()) {
        String text =
            "The plug-in "
                + usable.remove(i).name()
                + " is left out: it needs "
                + String.join(", ", missing)
                + ".";
        problems.add(Message.warning("plugin-failed", text, Place.NOWHERE));
        i = -1;
      }
    }
    if (!usable.isEmpty()) {
      List<String> known = extensionPoints();
      usable.forEach(plugin -> problems.addAll(unknownPoints(plugin, known)));
    }
    return new Survey(usable, problems);
  }

  private List<String> extensionPoints() {
    return installation.jar(CORE).map(PluginJar::read).stream()
        .flatMap(core -> core.declared("extension-point", "id").stream())
        .map(id -> CORE + "." + id)
        .toList();
  }

  /** What goes to a misspelt point, or to one of a later release, would vanish without a word. */
  private static List<Message> unknownPoints(PluginJar plugin, List<String> known) {
    return plugin.declared("extension", "point").stream()
        .filter(point -> point.startsWith(CORE + ".") && !known.contains(point))
        .map(
            point ->
                "Part of the plug-in %s is ignored: there is no extension point '%s'.%s"
                    .formatted(plugin.name(), point, Spelling.hint(point, known)))
        .map(text -> Message.warning("plugin-failed", text, Place.NOWHERE))
        .toList();
  }

  /** Adds the usable ones to Forager's extension points, and returns warnings about the rest. */
  public List<Message> activate() {
    Survey survey = survey();
    List<Message> warnings = new ArrayList<>(survey.problems());
    if (!survey.usable().isEmpty()) {
      URL[] jars = survey.usable().stream().map(UserPlugins::url).toArray(URL[]::new);
      ClassLoader own = UserPlugins.class.getClassLoader();
      FunctionFaults functions = null;
      if (survey.usable().stream().anyMatch(jar -> !jar.declared("function", "name").isEmpty())) {
        // After a restart of the workbench, the earlier plug-ins are still active.
        Extensions.useClassPath(own);
        functions = new FunctionFaults();
      }
      Extensions.useClassPath(new URLClassLoader(jars, own));
      warnings.addAll(Extensions.clashes());
      warnings.addAll(functions == null ? List.of() : functions.find());
    }
    return warnings;
  }

  private List<String> missing(PluginJar plugin, List<PluginJar> others) {
    return Stream.concat(
            plugin.required().stream()
                .filter(name -> others.stream().noneMatch(other -> other.name().equals(name)))
                .filter(name -> installation.jar(name).isEmpty()),
            plugin.imported().stream()
                .filter(name -> others.stream().noneMatch(other -> other.exported().contains(name)))
                .filter(name -> !installation.exports(name))
                .map(name -> "the package " + name))
        .toList();
  }

  private static URL url(PluginJar plugin) {
    try {
      return plugin.file().toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
