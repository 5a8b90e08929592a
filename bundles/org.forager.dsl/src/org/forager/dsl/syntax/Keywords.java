package org.forager.dsl.syntax;

import java.util.Set;

/** The keywords of the grammar. A new one must be contextual, or it would break models. */
public final class Keywords {
  public static final Set<String> RESERVED =
      Set.of(
          "analysis",
          "and",
          "at",
          "consumer",
          "depletes",
          "eats",
          "else",
          "event",
          "fixed",
          "for",
          "function",
          "grows",
          "holds",
          "if",
          "immigrates",
          "import",
          "in",
          "let",
          "level",
          "loses",
          "model",
          "not",
          "or",
          "parameter",
          "renews",
          "resource",
          "scenario",
          "set",
          "starts",
          "state",
          "then",
          "to",
          "transition");
  public static final Set<String> CONTEXTUAL =
      Set.of(
          "discrete",
          "efficiency",
          "every",
          "fast",
          "from",
          "handling",
          "next",
          "patches",
          "time",
          "unit",
          "when",
          "after",
          "along",
          "bears",
          "cells",
          "diffuses",
          "drifts",
          "ends",
          "into",
          "moves",
          "solves",
          "space",
          "stage",
          "fluctuates",
          "memory",
          "random",
          "randomly");

  private Keywords() {}
}
