package org.forager.core.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.model.Model;

/**
 * The options given to an analysis, checked against its declaration. A wrong one is a usage error.
 */
public final class Arguments {
  private static final Pattern SPAN = Pattern.compile("(.+)=(.+?)\\.\\.(.+)");

  private final Map<String, String> texts = new LinkedHashMap<>();
  private final List<String> times = new ArrayList<>();
  private final Path folder;

  /**
   * Checks the texts, which are written as on the command line.
   *
   * @param folder what relative paths start from
   */
  public Arguments(List<Option> options, Map<String, String> given, Path folder) {
    this.folder = folder;
    List<String> names = options.stream().map(Option::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw ForagerException.usage(
            "There is no option '" + name + "'." + Spelling.hint(name, names));
      }
    }
    for (Option option : options) {
      String text = given.getOrDefault(option.name(), option.fallback()).strip();
      if (!text.isEmpty()) {
        texts.put(option.name(), text);
        check(option);
      } else if (option.required()) {
        throw ForagerException.usage(
            "The option '" + option.name() + "' is needed. " + option.description());
      }
    }
  }

  private Arguments(Arguments other) {
    texts.putAll(other.texts);
    times.addAll(other.times);
    folder = other.folder;
  }

  /** The same, with each time and each setting that has a unit converted to the model's. */
  public Arguments inUnitsOf(Model model) {
    Arguments plain = new Arguments(this);
    for (String time : times) {
      plain.texts.put(time, OptionUnits.converted(text(time), model.system().timeUnit(), "time"));
    }
    plain.texts.computeIfPresent(
        "set",
        (option, text) ->
            String.join(",", split(text).stream().map(item -> inUnitOf(model, item)).toList()));
    return plain;
  }

  private static String inUnitOf(Model model, String setting) {
    int equals = setting.lastIndexOf('=');
    String value = setting.substring(equals + 1);
    if (equals < 1 || !OptionUnits.hasUnit(value)) {
      return setting;
    }
    String name = setting.substring(0, equals).strip();
    if (!model.settable().contains(name)) {
      // Refuses an unknown name, with the nearest spelling.
      model.value(name);
    }
    return name + "=" + OptionUnits.converted(value, model.unit(name), "'" + name + "'");
  }

  /** Whether it was given or has a default. */
  public boolean has(String option) {
    return texts.containsKey(option);
  }

  /** A name, a choice or free text; empty if there is none. */
  public String text(String option) {
    return texts.getOrDefault(option, "");
  }

  public double number(String option) {
    return parse(option, text(option));
  }

  public int integer(String option) {
    double value = number(option);
    if (value != (int) value) {
      throw wrong(option, "a whole number", text(option));
    }
    return (int) value;
  }

  /** A whole number that may be too large for {@link #integer}. */
  public long whole(String option) {
    double value = number(option);
    if (value != Math.rint(value)) {
      throw wrong(option, "a whole number", text(option));
    }
    return (long) value;
  }

  /** A whole number that must lie in a range. */
  public int integer(String option, int least, int most) {
    int value = integer(option);
    if (value < least || value > most) {
      throw wrong(option, "a whole number from " + least + " to " + most, text(option));
    }
    return value;
  }

  /** A number that must be above 0. */
  public double positive(String option) {
    double value = number(option);
    if (value <= 0) {
      throw wrong(option, "a number above 0", text(option));
    }
    return value;
  }

  public double[] numbers(String option) {
    return names(option).stream().mapToDouble(item -> parse(option, item)).toArray();
  }

  public boolean flag(String option) {
    return text(option).equals("true");
  }

  public List<String> names(String option) {
    return split(text(option));
  }

  public Span span(String option) {
    Matcher parts = SPAN.matcher(text(option));
    if (!parts.matches()) {
      throw wrong(option, "a name and a range, such as K=0..10", text(option));
    }
    Span span =
        new Span(
            parts.group(1).strip(), parse(option, parts.group(2)), parse(option, parts.group(3)));
    if (span.low() >= span.high()) {
      throw wrong(option, "a range from a lower to a higher number", text(option));
    }
    return span;
  }

  public Map<String, Double> settings(String option) {
    return settings(option, false);
  }

  /** A value with a unit can be judged only beside the model, so a first check skips it. */
  private Map<String, Double> settings(String option, boolean skipUnits) {
    Map<String, Double> settings = new LinkedHashMap<>();
    for (String item : names(option)) {
      int equals = item.lastIndexOf('=');
      if (equals < 1) {
        throw wrong(option, "name=value, with a point for decimals", text(option));
      }
      String value = item.substring(equals + 1);
      if (!skipUnits || !OptionUnits.hasUnit(value)) {
        settings.put(item.substring(0, equals).strip(), parse(option, value));
      }
    }
    return settings;
  }

  public Path file(String option) {
    return folder.resolve(text(option));
  }

  /** Each of a list of names, as a path. */
  public List<Path> files(String option) {
    return names(option).stream().map(folder::resolve).toList();
  }

  /** Splits at commas, except those within subscripts such as {@code c[1,2]}. */
  public static List<String> split(String text) {
    return Arrays.stream(text.split(",(?![^\\[\\]]*\\])", -1))
        .map(item -> item.contains("[") ? item.strip().replace(", ", ",") : item.strip())
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private void check(Option option) {
    String name = option.name();
    switch (option.type()) {
      case NUMBER -> {
        if (OptionUnits.TIMES.contains(name) && OptionUnits.hasUnit(text(name))) {
          times.add(name);
        } else {
          number(name);
        }
      }
      case INTEGER -> whole(name);
      case NUMBERS -> numbers(name);
      case SPAN -> span(name);
      case SETTINGS -> settings(name, name.equals("set"));
      case FLAG -> oneOf(name, List.of("true", "false"));
      case CHOICE -> oneOf(name, option.choices());
      case NAME, NAMES, FILE, TEXT -> {}
    }
  }

  private void oneOf(String option, List<String> choices) {
    if (!choices.contains(text(option))) {
      throw wrong(option, "one of " + String.join(", ", choices), text(option));
    }
  }

  private static double parse(String option, String text) {
    return Numbers.parse(text)
        .orElseThrow(
            () ->
                wrong(
                    option,
                    text.contains(",") ? "a number with a point for decimals" : "a number",
                    text));
  }

  private static ForagerException wrong(String option, String wanted, String text) {
    return ForagerException.usage(
        "The option '" + option + "' needs " + wanted + ", not '" + text.strip() + "'.");
  }
}
