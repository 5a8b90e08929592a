package org.forager.dsl;

import java.util.List;
import org.forager.core.Place;

/**
 * What a name stands for.
 *
 * @param name a level's is {@code algae.thin}, and a stage's {@code perch.young}
 * @param place that of the name where it is declared; a library's is nowhere
 * @param unit empty where it has none or is not checked
 * @param arguments a function's arguments, the sets that index a value, or a named set's members
 */
public record Definition(
    String name,
    Kind kind,
    Origin origin,
    Place place,
    String documentation,
    String unit,
    List<String> arguments) {
  public Definition {
    arguments = List.copyOf(arguments);
  }

  /** The part that a name plays. */
  public enum Kind {
    MODEL("model"),
    PARAMETER("parameter"),
    LET("formula"),
    STATE("state"),
    POOL("pool"),
    LEVELS("resource in levels"),
    LEVEL("level"),
    PATCHES("resource in patches"),
    CONSUMER("consumer"),
    STAGE("stage"),
    SET("set"),
    MEMBER("member of a set"),
    INDEX("index"),
    FUNCTION("function"),
    ARGUMENT("argument"),
    /** {@code t} and {@code pi}. */
    BUILT_IN("built-in value"),
    UNIT("unit"),
    EVENT("event"),
    SCENARIO("scenario"),
    ANALYSIS("saved analysis");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    /** What messages and hovers call it. */
    public String noun() {
      return noun;
    }
  }

  /** Where a name is declared. */
  public enum Origin {
    MODEL,
    IMPORT,
    /** Forager itself, or a plug-in. */
    LIBRARY
  }
}
