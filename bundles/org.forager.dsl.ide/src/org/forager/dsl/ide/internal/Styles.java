package org.forager.dsl.ide.internal;

import java.util.Optional;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.Style;

/** The style of each sort of name. */
public final class Styles {
  private Styles() {}

  public static Style of(Definition.Kind kind) {
    return switch (kind) {
      case MODEL, EVENT, SCENARIO, ANALYSIS -> Style.TITLE;
      case PARAMETER -> Style.PARAMETER;
      case LET, BUILT_IN -> Style.FORMULA;
      case STATE -> Style.STATE;
      case POOL, LEVELS, PATCHES -> Style.RESOURCE;
      case LEVEL -> Style.LEVEL;
      case CONSUMER -> Style.CONSUMER;
      case SET, MEMBER -> Style.SET;
      case INDEX, ARGUMENT -> Style.LOCAL;
      case FUNCTION -> Style.FUNCTION;
      case UNIT -> Style.UNIT;
    };
  }

  /** The style of the name that follows a keyword, if the keyword declares one. */
  public static Optional<Style> declaredBy(String keyword) {
    return Optional.ofNullable(
        switch (keyword) {
          case "model", "event", "scenario", "analysis" -> Style.TITLE;
          case "parameter" -> Style.PARAMETER;
          case "let" -> Style.FORMULA;
          case "state" -> Style.STATE;
          case "resource" -> Style.RESOURCE;
          case "level" -> Style.LEVEL;
          case "consumer" -> Style.CONSUMER;
          case "set" -> Style.SET;
          case "function" -> Style.FUNCTION;
          case "unit" -> Style.UNIT;
          default -> null;
        });
  }
}
