package org.forager.core.analysis;

import java.util.List;

/**
 * One option of an analysis.
 *
 * @param refers what its names must be, for checking and completion
 * @param fallback the text used when it is not given; if empty, the analysis decides
 */
public record Option(
    String name,
    Type type,
    Refers refers,
    String description,
    boolean required,
    String fallback,
    List<String> choices) {
  /** The form of a value, shown here as the command line writes it. */
  public enum Type {
    NUMBER,
    INTEGER,
    /** {@code 1,2.5,4}. */
    NUMBERS,
    /** {@code true} or {@code false}. */
    FLAG,
    CHOICE,
    NAME,
    /** {@code a,b}. */
    NAMES,
    /** {@code K=0..10}. */
    SPAN,
    /** {@code a=1,b=2}. */
    SETTINGS,
    /** A path; in a saved analysis, from the model's folder. */
    FILE,
    TEXT
  }

  /** What a name in a value stands for. */
  public enum Refers {
    NOTHING,
    /** A parameter, or a variable for its starting value. */
    SETTABLE,
    /** Anything that can be shown. */
    COLUMN,
    CONSUMER,
    SCENARIO
  }

  public Option {
    choices = List.copyOf(choices);
  }

  public static Option of(String name, Type type, String description) {
    return of(name, type, Refers.NOTHING, description);
  }

  public static Option of(String name, Type type, Refers refers, String description) {
    return new Option(name, type, refers, description, false, "", List.of());
  }

  /** One of some words, by default the first. */
  public static Option choice(String name, String description, String... choices) {
    return new Option(
        name, Type.CHOICE, Refers.NOTHING, description, false, choices[0], List.of(choices));
  }

  public Option mandatory() {
    return new Option(name, type, refers, description, true, fallback, choices);
  }

  public Option orElse(String text) {
    return new Option(name, type, refers, description, false, text, choices);
  }
}
