package org.forager.sbml.reading;

import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.Message;

/** Lays out the statements and comments of an imported model. */
public final class Statements {
  private static final int WIDTH = 100;

  private Statements() {}

  /** The import's doubts as comments, so that they stay with the model. */
  public static String doubts(List<Message> doubts) {
    return doubts.stream()
        .map(
            doubt ->
                comment(
                        "Of line "
                            + doubt.place().line()
                            + " of the imported file: "
                            + doubt.text())
                    .replaceAll("(\\G.{70,110}) (?=.{10})", "$1\n// "))
        .collect(Collectors.joining());
  }

  public static void section(StringBuilder text, String title, List<String> statements) {
    if (!statements.isEmpty()) {
      text.append('\n').append(comment(title));
      statements.forEach(statement -> text.append(statement).append('\n'));
    }
  }

  public static String comment(String words) {
    return "// " + oneLine(words) + "\n";
  }

  public static String documentation(String words) {
    return words.isEmpty() ? "" : "/** " + oneLine(words).replace("*/", "* /") + " */\n";
  }

  private static String oneLine(String words) {
    return words.replaceAll("[\\p{Cc}\\p{Z}]+", " ");
  }

  /** Breaks a long statement before its operators. */
  public static String wrapped(String statement) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String part : statement.split("(?= (?:[-+*/]|and|or|else) )", -1)) {
      if (!text.isEmpty() && text.length() - lineStart + part.length() > WIDTH) {
        lineStart = text.append('\n').length();
        text.append("   ");
      }
      text.append(part);
    }
    return text.toString();
  }
}
