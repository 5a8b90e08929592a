package org.forager.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.dsl.Explanation;
import org.forager.dsl.Explanations;
import picocli.CommandLine;

@CommandLine.Command(description = "Tells more of a message, by the code at its end.")
final class ExplainCommand implements Command {
  private static final int WIDTH = 80;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "CODE",
      description = "Such as unit-mismatch. Without it, all codes are listed.")
  String code = "";

  @CommandLine.Option(
      names = "--markdown",
      description = "Writes every explanation, as the manual has them.")
  boolean markdown;

  @Override
  public int run(Console console) throws IOException {
    String wanted = code.replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
    console.write(
        null, markdown ? Explanations.manual() : wanted.isEmpty() ? list() : story(find(wanted)));
    return ExitCode.DONE;
  }

  private static Explanation find(String code) {
    List<String> codes = Explanations.all().stream().map(Explanation::code).toList();
    return Explanations.of(code)
        .orElseThrow(
            () ->
                ForagerException.usage(
                    "Forager has no message with the code '"
                        + code
                        + "'."
                        + Spelling.hint(code, codes)
                        + " 'forager explain' lists them all."));
  }

  private static String list() {
    StringBuilder text = new StringBuilder();
    String group = "";
    for (Explanation entry : Explanations.all()) {
      if (!entry.group().equals(group)) {
        text.append(group.isEmpty() ? "" : "\n").append(entry.group()).append(":\n");
        group = entry.group();
      }
      text.append(String.format(Locale.ROOT, "  %-22s%s\n", entry.code(), entry.title()));
    }
    return text.toString();
  }

  private static String story(Explanation entry) {
    String story = entry.title() + " [" + entry.code() + "]\n\n" + wrapped(entry.text());
    if (entry.wrong().isEmpty()) {
      return story;
    }
    String shown = entry.command().equals("check") ? "" : ", as '" + entry.command() + "' shows";
    return story
        + "\nWrong"
        + shown
        + ":\n\n"
        + entry.wrong().indent(4)
        + "\nMended:\n\n"
        + entry.mended().indent(4);
  }

  private static String wrapped(String text) {
    StringBuilder lines = new StringBuilder();
    for (String word : text.split("\\s+", -1)) {
      int column = lines.length() - lines.lastIndexOf("\n") - 1;
      lines.append(column == 0 ? "" : column + word.length() >= WIDTH ? "\n" : " ").append(word);
    }
    return lines + "\n";
  }
}
