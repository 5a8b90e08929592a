package org.forager.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.analysis.Option;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command-line options that an analysis's own declaration implies. */
final class AnalysisOptions {
  private final Map<String, OptionSpec> specs = new LinkedHashMap<>();

  /** Adds them to a command. One that the command already has is refused. */
  void addTo(CommandSpec command, List<Option> options) {
    for (Option option : options) {
      if (command.findOption(option.name()) != null) {
        throw ForagerException.model(
            "plugin-name-taken",
            "The analysis has an option '" + option.name() + "', a name that is already taken.",
            Place.NOWHERE);
      }
      OptionSpec spec = spec(option);
      specs.put(option.name(), spec);
      command.addOption(spec);
    }
  }

  /** The options that were given, once the command line is parsed. */
  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    specs.forEach(
        (name, spec) -> {
          if (Boolean.TRUE.equals(spec.getValue())) {
            given.put(name, "true");
          } else if (!spec.originalStringValues().isEmpty()) {
            given.put(name, String.join(",", spec.originalStringValues()));
          }
        });
    return given;
  }

  private static OptionSpec spec(Option option) {
    String remark =
        option.required()
            ? " Needed."
            : option.fallback().isEmpty() ? "" : " Default: " + option.fallback() + ".";
    OptionSpec.Builder spec =
        OptionSpec.builder("--" + option.name())
            .description(option.description() + remark)
            .paramLabel(label(option));
    return switch (option.type()) {
      case FLAG -> spec.type(boolean.class).arity("0").build();
      case NUMBERS, NAMES, SETTINGS -> spec.type(String[].class).arity("1").build();
      default -> spec.type(String.class).build();
    };
  }

  private static String label(Option option) {
    return switch (option.type()) {
      case NUMBER -> "X";
      case INTEGER -> "N";
      case NUMBERS -> "X,Y";
      case FLAG -> "";
      case CHOICE -> String.join("|", option.choices());
      case NAME, TEXT -> "NAME";
      case NAMES -> "A,B";
      case SPAN -> "NAME=LO..HI";
      case SETTINGS -> "NAME=X";
      case FILE -> "FILE";
    };
  }
}
