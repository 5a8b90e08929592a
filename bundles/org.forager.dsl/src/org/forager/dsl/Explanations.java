package org.forager.dsl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Explains every message code in Forager, for hovers, {@code forager explain} and the manual. */
public final class Explanations {
  private static final Map<String, Explanation> BY_CODE = load();

  private Explanations() {}

  /** Empty for a code that is not Forager's own. */
  public static Optional<Explanation> of(String code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }

  /** In the order of the manual. */
  public static List<Explanation> all() {
    return List.copyOf(BY_CODE.values());
  }

  /** The manual's page of messages, in Markdown. */
  public static String manual() {
    StringBuilder page =
        new StringBuilder(
            """
            # Messages

            A message reads `file:line:column: error: text [code]`. An error stops the model from running, and a warning does not.
            `forager explain CODE` and the editor's hover give the explanations on this page, which `forager explain --markdown` writes.
            """);
    String group = "";
    for (Explanation entry : all()) {
      if (!entry.group().equals(group)) {
        group = entry.group();
        page.append("\n## ").append(group).append('\n');
      }
      page.append("\n### ")
          .append(entry.code())
          .append("\n\n**")
          .append(entry.title())
          .append(".** ")
          .append(entry.text())
          .append('\n');
      if (!entry.wrong().isEmpty()) {
        page.append(
            entry.command().equals("check")
                ? "\nWrong:\n"
                : "\nWrong, as `" + entry.command() + "` shows:\n");
        page.append("\n```crm-wrong\n")
            .append(entry.wrong())
            .append("```\n\nMended:\n\n```crm\n")
            .append(entry.mended())
            .append("```\n");
      }
    }
    return page.toString();
  }

  private static Map<String, Explanation> load() {
    String text;
    try (InputStream in = Explanations.class.getResourceAsStream("explanations.txt")) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Explanation> byCode = new LinkedHashMap<>();
    for (String group : afterFirst(text, "# ")) {
      for (String entry : afterFirst(group, "== ")) {
        Explanation explanation = parse(entry, firstLine(group));
        byCode.put(explanation.code(), explanation);
      }
    }
    return byCode;
  }

  private static Explanation parse(String entry, String group) {
    Map<String, String> parts = new HashMap<>();
    for (String part : afterFirst(entry, "-- ")) {
      String[] words = part.split("\\s", 2);
      parts.put(words[0], words[1].strip() + "\n");
    }
    String[] heading = firstLine(entry).split(" ", 2);
    String text = entry.substring(entry.indexOf('\n')).split("\n-- ", 2)[0].strip();
    return new Explanation(
        heading[0],
        group,
        heading[1],
        text,
        parts.getOrDefault("wrong", ""),
        parts.getOrDefault("mended", ""),
        parts.getOrDefault("run", "check").strip());
  }

  /** The parts of a text that each follow {@code mark} at the start of a line. */
  private static List<String> afterFirst(String text, String mark) {
    List<String> parts = List.of(text.split("\n" + mark, -1));
    return parts.subList(1, parts.size());
  }

  private static String firstLine(String text) {
    return text.substring(0, text.indexOf('\n'));
  }
}
