package org.forager.dsl.ide;

/** The role of a piece of text, which decides its colour and its icon. */
public enum TextRole {
  KEYWORD,
  COMMENT,
  DOCUMENTATION,
  STRING,
  NUMBER,
  UNIT,
  PARAMETER,
  /** A {@code let}. */
  FORMULA,
  STATE,
  RESOURCE,
  LEVEL,
  CONSUMER,
  FUNCTION,
  /** A set or one of its members. */
  SET,
  /** An index or a function's argument. */
  LOCAL,
  /** An option of an analysis. */
  OPTION,
  /** The name of the model, an event, a scenario or an analysis. */
  TITLE
}
