package org.forager.course.marking;

import static org.forager.presentation.Markup.text;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.Numbers;
import org.forager.core.WholeFile;
import org.forager.core.result.Table;
import org.forager.course.AnswerState;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.StudentFeedback;
import org.forager.course.StudentLesson;

/** Web pages of marks: one for each student, without the solution, and one for the teacher. */
public final class FeedbackPages {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <title>%s</title>
      <style>
      body{font:16px/1.45 system-ui,sans-serif;color:#222;max-width:%dem;margin:2em auto;padding:0 1em}
      pre{background:#f6f6f4;padding:.6em;overflow:auto;font-size:13px;margin:0}
      pre i{color:#888;font-style:normal;user-select:none}mark{background:#ffe2c2}
      table{border-collapse:collapse}td,th{padding:.2em .6em;border-bottom:1px solid #ddd;text-align:left;vertical-align:top}
      .pair{display:grid;grid-template-columns:minmax(0,1fr) minmax(0,1fr);gap:1em}
      summary{cursor:pointer;padding:.2em 0}li p{margin:.2em 0}
      </style></head><body>
      %s</body></html>
      """;

  /** Leaves room for a number and an ending within the 255 bytes of a file's name. */
  private static final int LONGEST_NAME = 60;

  private final ClassMarks marks;
  private final MarkdownHtml markdown = new MarkdownHtml();

  public FeedbackPages(ClassMarks marks) {
    this.marks = marks;
  }

  /** Writes a page for each student into a folder. Namesakes get a number. */
  public void write(Path folder) {
    Set<String> taken = new HashSet<>();
    for (StudentMark student : marks.students()) {
      String stem =
          Lesson.fileName((student.name() + " " + student.id()).strip())
              .replaceFirst("^(.{" + LONGEST_NAME + "}).*", "$1");
      String name = stem;
      for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
        name = stem + "-" + number;
      }
      WholeFile.write(folder.resolve(name + ".html"), page(student));
    }
  }

  public String page(StudentMark student) {
    String model = student.marked().text();
    return FRAME.formatted(
        text(marks.title() + ": " + student.name()),
        48,
        "<h1>%s</h1>\n<p>Feedback for <b>%s</b>, on <code>%s</code>.</p>\n<p>%s</p>\n%s%s%s"
            .formatted(
                text(marks.title()),
                text(student.name()),
                text(student.marked().label()),
                score(student),
                "<h2>Your model</h2>\n" + remarks(student),
                model.isEmpty() ? "" : listing(model, student.feedback()),
                answers(student)));
  }

  /** The teacher's page: the tables, and each student's model beside the solution. */
  public String overview() {
    StringBuilder body =
        new StringBuilder(
            "<h1>" + text(marks.title()) + "</h1>\n<p>" + text(marks.sentence()) + "</p>\n");
    body.append("<h2>Commonest slips</h2>\n").append(table(marks.slipTable()));
    if (marks.questions().rows() > 0) {
      body.append("<h2>Questions, at the first try</h2>\n").append(table(marks.questions()));
    }
    body.append("<h2>Students</h2>\n");
    for (StudentMark student : marks.students()) {
      body.append(
              "<details><summary><b>%s</b> %s %s</summary>\n"
                  .formatted(
                      text(student.name()),
                      score(student),
                      text(String.join(" ", student.notes()))))
          .append(remarks(student));
      student.files().stream()
          .filter(file -> !file.equals(student.marked()))
          .forEach(
              file ->
                  body.append(
                      "<p>Also <code>%s</code>, %s. %s</p>\n"
                          .formatted(text(file.label()), file.outcome(), text(file.detail()))));
      body.append("<div class=\"pair\">")
          .append(listing(student.marked().text(), student.feedback()))
          .append(listing(marks.solution(student), new StudentFeedback(true, "", List.of(), "")))
          .append("</div></details>\n");
    }
    return FRAME.formatted(text(marks.title()), 80, body);
  }

  private static String score(StudentMark student) {
    if (Double.isNaN(student.score())) {
      return "No score yet: a teacher has to look at this.";
    }
    Attempt attempt = student.marked().attempt();
    double most = student.answers().stream().mapToDouble(each -> each.question().points()).sum();
    return "<b>%s%%</b>: %s of %s points for the model%s.%s"
        .formatted(
            Numbers.exact(student.score()),
            Numbers.rounded(student.modelShare() * StudentMark.MODEL_POINTS, 3),
            Numbers.exact(StudentMark.MODEL_POINTS),
            most == 0
                ? ""
                : ", and %s of %s for the questions"
                    .formatted(
                        Numbers.rounded(student.questionPoints(), 3), Numbers.rounded(most, 3)),
            attempt.lesson().isEmpty() ? "" : " Hints used: " + attempt.hints() + ".");
  }

  private String remarks(StudentMark student) {
    StudentFeedback feedback = student.feedback();
    return "<p><b>"
        + text(feedback.headline())
        + "</b></p>\n"
        + feedback.remarks().stream()
            .map(
                each ->
                    "<li>"
                        + (each.place().line() == 0 ? "" : "Line " + each.place().line() + ": ")
                        + text(each.text())
                        + "</li>\n")
            .collect(Collectors.joining("", "<ul>", "</ul>\n"))
        + html(student, feedback.advice());
  }

  private String answers(StudentMark student) {
    StringBuilder list = new StringBuilder();
    for (AnswerState each : student.answers()) {
      list.append("<li>")
          .append(html(student, each.question().prompt()))
          .append(
              html(
                  student,
                  each.answered()
                      ? "Your answer: "
                          + each.given().replaceFirst("\\.?$", ". ").strip()
                          + " "
                          + each.lastWord()
                      : "You gave no answer."))
          .append(
              each.question().points() == 0
                  ? ""
                  : "<p>Points: %s of %s.</p>"
                      .formatted(
                          Numbers.exact(each.points()), Numbers.exact(each.question().points())))
          .append("</li>\n");
    }
    return list.isEmpty() ? "" : "<h2>Your answers</h2>\n<ol>" + list + "</ol>\n";
  }

  private String html(StudentMark student, String text) {
    StudentLesson own = student.lesson();
    return markdown.of(own == null ? text : own.fill(text));
  }

  private static String listing(String model, StudentFeedback feedback) {
    StringBuilder out = new StringBuilder("<pre>");
    int number = 0;
    for (String line : Attempt.withoutRecord(model).lines().toList()) {
      int here = ++number;
      boolean wrong = feedback.remarks().stream().anyMatch(each -> each.place().line() == here);
      out.append("<i>%3d </i>".formatted(here))
          .append(wrong ? "<mark>" + text(line) + "</mark>" : text(line))
          .append('\n');
    }
    return out.append("</pre>\n").toString();
  }

  private static String table(Table table) {
    StringBuilder out = new StringBuilder("<table><tr>");
    table
        .columns()
        .forEach(column -> out.append("<th>").append(text(column.name())).append("</th>"));
    for (int row = 0; row < table.rows(); row++) {
      out.append("</tr>\n<tr>");
      for (int column = 0; column < table.columns().size(); column++) {
        Object cell = table.get(row, column);
        out.append("<td>")
            .append(
                cell instanceof Double number ? Numbers.exact(number) : text(String.valueOf(cell)))
            .append("</td>");
      }
    }
    return out.append("</tr></table>\n").toString();
  }
}
