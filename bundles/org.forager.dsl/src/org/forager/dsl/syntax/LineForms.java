package org.forager.dsl.syntax;

/** How each sort of line is written, for messages. */
final class LineForms {
  static final String[] STATEMENTS = {
    "parameter",
    "let",
    "function",
    "state",
    "set",
    "resource",
    "consumer",
    "event",
    "scenario",
    "analysis",
    "import"
  };
  static final String[] RESOURCE_LINES = {
    "starts", "renews", "level", "transition", "moves", "diffuses", "drifts", "ends", "fluctuates"
  };
  static final String[] CONSUMER_LINES = {
    "starts",
    "fixed",
    "eats",
    "depletes",
    "grows",
    "loses",
    "immigrates",
    "stage",
    "transition",
    "bears",
    "moves",
    "diffuses",
    "drifts",
    "ends",
    "fluctuates"
  };

  private LineForms() {}

  /** An example of the line that a word begins, or an empty string. */
  static String example(String word) {
    return switch (word) {
      case "model" -> "model Snails";
      case "time" -> "time in day";
      case "parameter" -> "parameter K = 100 [g/m^2] in 10 .. 500";
      case "let" -> "let cover = 1 - algae.bare";
      case "function" -> "function f(x, a) = a * x";
      case "import" -> "import \"shared-rules.crm\"";
      case "state" -> "state x starts 1";
      case "set" -> "set species = 1 .. n, or set herd = [gazelle, topi]";
      case "resource" -> "resource R { starts 1  renews r * R }";
      case "consumer" -> "consumer C { starts 1  eats R at a * R efficiency e  loses m }";
      case "event" ->
          "event storm at 20 { kelp = 1 }, or with 'every 10' or 'when kelp > 5' for 'at 20'";
      case "scenario" -> "scenario warm { r = 2 }";
      case "analysis" -> "analysis run = simulate(until: 100)";
      case "level" -> "level thick holds 2 starts 1";
      case "transition" -> "transition bare -> thick at alpha";
      case "eats" -> "eats R at a * R handling h efficiency e";
      case "depletes" -> "depletes algae.thick to bare at mu handling h efficiency e";
      case "stage" -> "stage young { starts 0.1  loses 0.2 }";
      case "bears" -> "bears young at 0.5";
      case "moves" -> "moves to u in lakes at 0.1";
      case "ends" -> "ends closed, 10";
      case "space" -> "space lakes = [upper, lower], or space depth = 0 .. 20 [m] cells 200";
      case "random" -> "random rain = lognormal(1, 0.5) every 7";
      case "fluctuates" -> "fluctuates 0.2";
      case "if" -> "if t < 5 then 0 else 1";
      default -> "";
    };
  }
}
