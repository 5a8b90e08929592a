package org.forager.course;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.data.TextFiles;

/**
 * What a student has done in a lesson besides writing the model. It is kept as comment lines: in a
 * hidden file beside the model while the student works, and after the model in a hand-in, where the
 * model's line numbers stay as the student saw them.
 */
public final class Attempt {
  private static final String MARK = "//: ";
  private static final String NUMBERS = "numbers for";
  private static final Pattern LINE =
      Pattern.compile(
          "(?m)^//: (lesson|student|numbers for|steps passed|hints in step (\\d{1,3})|answer ([^\\s:]+)):[ \\t]*(.*)\\R?");

  private String lesson = "";
  private String student = "";
  private int stepsPassed;
  private final Map<Integer, Integer> hints = new TreeMap<>();
  private final Map<String, List<String>> answers = new LinkedHashMap<>();

  /** The record in a hand-in; an empty one if the text is only a model. */
  public static Attempt in(String text) {
    Attempt attempt = new Attempt();
    for (Matcher line = LINE.matcher(text); line.find(); ) {
      String value = line.group(4).strip();
      int count = value.matches("\\d{1,3}") ? Integer.parseInt(value) : 0;
      if (line.group(2) != null) {
        attempt.hints.put(Integer.parseInt(line.group(2)) - 1, count);
      } else if (line.group(3) != null) {
        attempt.answer(line.group(3), value);
      } else if (line.group(1).equals("lesson")) {
        attempt.lesson = value;
      } else if (line.group(1).equals("student")) {
        attempt.student = value;
      } else if (line.group(1).equals("steps passed")) {
        attempt.stepsPassed = count;
      }
    }
    return attempt;
  }

  private static Path fileBeside(Path model) {
    return model.resolveSibling("." + model.getFileName() + ".progress");
  }

  public static boolean isKeptBeside(Path model) {
    return Files.isRegularFile(fileBeside(model));
  }

  /** The record kept beside a student's model; an empty one if there is none. */
  public static Attempt beside(Path model) {
    return in(isKeptBeside(model) ? TextFiles.read(fileBeside(model)) : "");
  }

  public void saveBeside(Path model) {
    WholeFile.write(fileBeside(model), lines());
  }

  /** The student whose numbers a model was started with, or an empty string. */
  public static String numbersFor(String model) {
    return LINE.matcher(model)
        .results()
        .filter(line -> line.group(1).equals(NUMBERS))
        .map(line -> line.group(4).strip())
        .findFirst()
        .orElse("");
  }

  static String withNumbersFor(String model, String student) {
    return model.stripTrailing()
        + "\n\n// Keep the next line: your numbers come from it.\n"
        + line(NUMBERS, student);
  }

  /**
   * A model's text with this record after it, in place of any earlier one.
   *
   * @throws ForagerException if the name is empty
   */
  public String handIn(Lesson done, String name, String model) {
    if (name.isBlank()) {
      throw ForagerException.usage("A hand-in needs the student's name.");
    }
    lesson = done.title();
    student = name;
    return withoutRecord(model) + "\n\n" + lines();
  }

  /** The model in a hand-in. It keeps the line that its numbers come from. */
  public static String withoutRecord(String text) {
    return LINE.matcher(text)
        .replaceAll(
            line -> line.group(1).equals(NUMBERS) ? Matcher.quoteReplacement(line.group()) : "")
        .stripTrailing();
  }

  /** The usual name of a student's hand-in. */
  public static String handInName(Lesson done, String name) {
    return Lesson.fileName(done.name() + "-" + name.strip()) + ".crm";
  }

  private String lines() {
    return line("lesson", lesson)
        + line("student", student)
        + line("steps passed", stepsPassed)
        + hints.entrySet().stream()
            .map(each -> line("hints in step " + (each.getKey() + 1), each.getValue()))
            .collect(Collectors.joining())
        + answers.entrySet().stream()
            .flatMap(
                each -> each.getValue().stream().map(text -> line("answer " + each.getKey(), text)))
            .collect(Collectors.joining());
  }

  /** A line break in a name would end the comment, and make the rest part of the model. */
  private static String line(String key, Object value) {
    String text = value.toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").strip();
    return text.isEmpty() ? "" : MARK + key + ": " + text + "\n";
  }

  /** The title of the lesson for which it was handed in; empty if it is no hand-in. */
  public String lesson() {
    return lesson;
  }

  public String student() {
    return student;
  }

  public int stepsPassed() {
    return stepsPassed;
  }

  public void pass(int step) {
    stepsPassed = Math.max(stepsPassed, step + 1);
  }

  public int hints(int step) {
    return hints.getOrDefault(step, 0);
  }

  public int hints() {
    return hints.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Notes that the student has seen the first {@code count} hints of a step. */
  public void takeHints(int step, int count) {
    if (count > hints(step)) {
      hints.put(step, count);
    }
  }

  /** Every try at a question, in order. */
  public List<String> answers(String question) {
    return List.copyOf(answers.getOrDefault(question, List.of()));
  }

  void answer(String question, String text) {
    answers.computeIfAbsent(question, key -> new ArrayList<>()).add(text);
  }
}
