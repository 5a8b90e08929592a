package org.forager.dsl.ide.text;

import java.util.Optional;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.TextRole;

/** The style of each sort of name. */
public final class NameRoles {
  private NameRoles() {}

  public static TextRole of(Definition.Kind kind) {
    return switch (kind) {
      case MODEL, EVENT, SCENARIO, ANALYSIS -> TextRole.TITLE;
      case PARAMETER -> TextRole.PARAMETER;
      case LET, BUILT_IN -> TextRole.FORMULA;
      case STATE -> TextRole.STATE;
      case POOL, LEVELS, PATCHES -> TextRole.RESOURCE;
      case LEVEL -> TextRole.LEVEL;
      case CONSUMER, STAGE -> TextRole.CONSUMER;
      case SET, MEMBER -> TextRole.SET;
      case INDEX, ARGUMENT -> TextRole.LOCAL;
      case FUNCTION -> TextRole.FUNCTION;
      case UNIT -> TextRole.UNIT;
    };
  }

  /** The style of the name that follows a keyword, if the keyword declares one. */
  public static Optional<TextRole> declaredBy(String keyword) {
    return Optional.ofNullable(
        switch (keyword) {
          case "model", "event", "scenario", "analysis" -> TextRole.TITLE;
          case "parameter" -> TextRole.PARAMETER;
          case "let", "random" -> TextRole.FORMULA;
          case "state" -> TextRole.STATE;
          case "resource" -> TextRole.RESOURCE;
          case "level" -> TextRole.LEVEL;
          case "consumer", "stage" -> TextRole.CONSUMER;
          case "set", "space" -> TextRole.SET;
          case "function" -> TextRole.FUNCTION;
          case "unit" -> TextRole.UNIT;
          default -> null;
        });
  }
}
