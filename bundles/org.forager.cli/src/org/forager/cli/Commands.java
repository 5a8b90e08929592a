package org.forager.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analyses;
import org.forager.core.plugin.Extensions;
import org.forager.plugins.UserPlugins;

/** Every command by name: the fixed ones, and one for each analysis. */
final class Commands {
  private static final Map<String, Supplier<Command>> FIXED = new LinkedHashMap<>();

  static {
    // Lambdas, not constructor references, so that only the chosen command's classes load.
    FIXED.put("check", () -> new CheckCommand());
    FIXED.put("explain", () -> new ExplainCommand());

    FIXED.put("run", () -> new RunCommand());
    FIXED.put("equations", () -> new EquationsCommand());
    FIXED.put("diagram", () -> new DiagramCommand());
    FIXED.put("compare", () -> new CompareCommand());
    FIXED.put("lesson", () -> new LessonCommand());
    FIXED.put("import", () -> new ImportCommand());
    FIXED.put("export", () -> new ExportCommand());

    FIXED.put("sweep", () -> new SweepCommand());
    FIXED.put("fmt", () -> new FormatCommand());
    FIXED.put("lsp", () -> new LanguageServerCommand());
    FIXED.put("serve", () -> new ServeCommand());
    FIXED.put("ide", () -> new IdeCommand());
    FIXED.put("plugins", () -> new PluginsCommand());
  }

  private Commands() {}

  static Command find(String name) {
    Supplier<Command> fixed = FIXED.get(name);
    if (fixed != null) {
      return fixed.get();
    }
    List<String> known = new ArrayList<>(Analyses.kinds());
    if (known.contains(name)) {
      return new AnalysisCommand(name);
    }
    known.addAll(FIXED.keySet());
    throw ForagerException.usage(
        "There is no command '"
            + name
            + "'."
            + Spelling.hint(name, known)
            + " See 'forager --help'.");
  }

  /** Activates the user's plug-ins, and returns what is wrong with them. */
  static List<Message> activate(UserPlugins plugins) {
    List<Message> warnings = new ArrayList<>(plugins.activate());
    Extensions.ANALYSES
        .contributions()
        .forEach(
            (name, contribution) -> {
              if (FIXED.containsKey(name) || name.equals("help")) {
                warnings.add(
                    Message.warning(
                        "plugin-name-taken",
                        "The analysis '%s' of the plug-in %s gets no command: Forager already has one of that name."
                            .formatted(name, contribution.plugin()),
                        Place.NOWHERE));
              }
            });
    return warnings;
  }

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            "Usage: forager ANALYSIS MODEL [options]\n       forager COMMAND ...\n\nAnalyses:\n");
    for (String kind : Analyses.kinds()) {
      text.append(entry(kind, description(kind)));
    }
    text.append("\nCommands:\n");
    FIXED.forEach(
        (name, command) ->
            text.append(
                entry(name, command.get().describe(List.of()).usageMessage().description()[0])));
    return text
        + "\n'forager NAME --help' lists the options of each. --debug shows the cause of a failure.\n";
  }

  private static String description(String kind) {
    try {
      return Analyses.get(kind).description();
    } catch (ForagerException e) {
      return e.messages().getFirst().text();
    }
  }

  private static String entry(String name, String description) {
    return String.format(Locale.ROOT, "  %-13s %s\n", name, description);
  }
}
