package org.forager.course.marking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.course.AnswerState;
import org.forager.course.Lesson;
import org.forager.course.StepCheck;
import org.forager.course.StudentFeedback;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.dsl.Reading;
import org.forager.export.results.CsvFormat;
import org.jspecify.annotations.Nullable;

/** The marks of a class, and the tables made of them. A bare reference has no lesson. */
public record ClassMarks(@Nullable Lesson lesson, Reading reference, List<StudentMark> students) {
  private static final List<String> OUTCOMES =
      List.of("same", "different", "undecided", "broken", "unmarked");

  /** A slip that students share, with the names of those who made it. */
  public record CommonSlip(String slip, String where, String example, List<StudentMark> students) {}

  public String title() {
    return lesson == null ? reference.orThrow().symbol().name() : lesson.title();
  }

  /** The solution with a student's numbers. */
  public String solution(StudentMark student) {
    return student.lesson() == null ? reference.text() : student.lesson().solution();
  }

  private Stream<FileMark> files() {
    return students.stream().flatMap(each -> each.files().stream());
  }

  private long count(String outcome) {
    return files().filter(each -> each.outcome().equals(outcome)).count();
  }

  /** Whether every model is right, and every student has one. */
  public boolean allRight() {
    return files().allMatch(each -> each.check() == null || each.check().passed())
        && students.stream().allMatch(each -> each.marked().check() != null);
  }

  public String sentence() {
    long right = students.stream().filter(each -> each.marked().outcome().equals("same")).count();
    return "%d of %d students have a right model.".formatted(right, students.size()) + scores();
  }

  private String scores() {
    long open = students.stream().filter(each -> Double.isNaN(each.score())).count();
    long unmarked = count("unmarked");
    return (open == students.size()
            ? ""
            : " The mean score is " + Numbers.rounded(mean(), 3) + "%.")
        + (open == 0
            ? ""
            : " %d %s no score.".formatted(open, open == 1 ? "student has" : "students have"))
        + (unmarked == 0
            ? ""
            : " %d %s not be marked."
                .formatted(unmarked, unmarked == 1 ? "file could" : "files could"));
  }

  private double mean() {
    return students.stream()
        .mapToDouble(StudentMark::score)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  public Result result() {
    long models = files().count() - count("unmarked");
    Result.Builder result =
        Result.builder()
            .verdict(
                "%d of %d submissions have the dynamics of the reference.%s"
                    .formatted(count("same"), models, scores()))
            .table(submissions())
            .table(gradebook())
            .table(slipTable())
            .summary("submissions", models);
    OUTCOMES.forEach(outcome -> result.summary(outcome, count(outcome)));
    result.summary("students", students.size()).summary("meanScore", mean());
    if (!students.getFirst().answers().isEmpty()) {
      result.table(questions());
    } else if (lesson != null && !lesson.questions().isEmpty()) {
      result.note("No file came from Hand In, so the lesson's questions do not count.");
    }
    return result.build();
  }

  /** One row for each file. */
  public Table submissions() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (StudentMark student : students) {
      for (FileMark file : student.files()) {
        StepCheck check = file.check();
        Difference first = file.differences().stream().findFirst().orElse(null);
        Place place =
            first != null
                ? first.place()
                : check == null || check.errors().isEmpty()
                    ? Place.NOWHERE
                    : check.errors().getFirst().place();
        rows.add(
            Arrays.asList(
                file.label(),
                file.outcome(),
                first != null || file.outcome().equals("same") ? file.differences().size() : null,
                first == null ? "" : first.variable(),
                first == null ? "" : first.process(),
                first == null ? "" : first.slip().words(),
                place.line() == 0 ? null : place.line(),
                file.detail(),
                student.name()));
      }
    }
    rows.sort(Comparator.comparing(row -> String.valueOf(row.getFirst())));
    Table.Builder table =
        Table.builder(
            "submissions",
            Table.Column.named(
                "file",
                "outcome",
                "differences",
                "variable",
                "process",
                "slip",
                "line",
                "detail",
                "student"));
    rows.forEach(table::add);
    return table.build();
  }

  /** One row for each student. */
  public Table gradebook() {
    List<String> columns =
        new ArrayList<>(
            List.of("student", "id", "score", "outcome", "model", "hints", "note", "file"));
    students.getFirst().answers().forEach(each -> columns.add("question." + each.question().id()));
    Table.Builder table =
        Table.builder("students", Table.Column.named(columns.toArray(String[]::new)));
    for (StudentMark each : students) {
      List<@Nullable Object> row =
          new ArrayList<>(
              Arrays.asList(
                  each.name(),
                  each.id(),
                  orNothing(each.score()),
                  each.marked().outcome(),
                  orNothing(StudentMark.percent(each.modelShare())),
                  each.marked().attempt().lesson().isEmpty()
                      ? null
                      : each.marked().attempt().hints(),
                  String.join(" ", each.notes()),
                  each.marked().label()));
      each.answers().forEach(answer -> row.add(answer.answered() ? answer.points() : null));
      table.add(row);
    }
    return table.build();
  }

  private static @Nullable Double orNothing(double value) {
    return Double.isNaN(value) ? null : value;
  }

  public String gradebookCsv() {
    Table table = gradebook();
    StringBuilder csv =
        new StringBuilder(
            CsvFormat.line(table.columns().stream().map(Table.Column::name).toList()));
    for (int row = 0; row < table.rows(); row++) {
      List<@Nullable Object> cells = new ArrayList<>();
      for (int column = 0; column < table.columns().size(); column++) {
        cells.add(table.get(row, column));
      }
      csv.append(CsvFormat.line(cells));
    }
    return csv.toString();
  }

  /** The commonest first. A student counts once for each. */
  public List<CommonSlip> slips() {
    Map<List<String>, CommonSlip> slips = new LinkedHashMap<>();
    for (StudentMark student : students) {
      for (CommonSlip own : slipsOf(student)) {
        List<StudentMark> all =
            slips.computeIfAbsent(List.of(own.slip, own.where), key -> own).students;
        if (all.isEmpty() || !all.getLast().equals(student)) {
          all.add(student);
        }
      }
    }
    return slips.values().stream()
        .sorted(Comparator.comparing(each -> -each.students.size()))
        .toList();
  }

  private static List<CommonSlip> slipsOf(StudentMark student) {
    FileMark file = student.marked();
    if (file.outcome().equals("broken")) {
      return List.of(new CommonSlip("mistakes in the text", "", file.detail(), new ArrayList<>()));
    }
    if (student.lesson() != null && student.lesson().isStarter(file.text())) {
      return List.of(new CommonSlip("untouched starter", "", "", new ArrayList<>()));
    }
    return StudentFeedback.roots(file.differences()).stream()
        .map(
            each ->
                new CommonSlip(
                    each.slipName(),
                    Stream.of(each.variable(), each.process())
                        .filter(name -> !name.isEmpty())
                        .map(Comparison::plain)
                        .collect(Collectors.joining(": ")),
                    each.cause() == null ? each.text() : each.cause().text(),
                    new ArrayList<>()))
        .toList();
  }

  public Table slipTable() {
    Table.Builder table =
        Table.builder("slips", Table.Column.named("students", "slip", "where", "example"));
    slips().forEach(each -> table.row(each.students.size(), each.slip, each.where, each.example));
    return table.build();
  }

  /** How the class fared at its first tries. */
  public Table questions() {
    Table.Builder table =
        Table.builder(
            "questions",
            Table.Column.named("question", "right", "wrong", "unanswered", "commonestWrong"));
    for (int index : IntStream.range(0, students.getFirst().answers().size()).toArray()) {
      List<AnswerState> all = students.stream().map(each -> each.answers().get(index)).toList();
      List<AnswerState> tried = all.stream().filter(AnswerState::answered).toList();
      List<String> wrong =
          tried.stream()
              .filter(each -> !each.right() || each.tries().size() > 1)
              .map(
                  each ->
                      new AnswerState(each.question(), each.tries().subList(0, 1), false, "")
                          .given())
              .toList();
      table.row(
          all.getFirst().question().id(),
          tried.size() - wrong.size(),
          wrong.size(),
          all.size() - tried.size(),
          wrong.stream()
              .collect(
                  Collectors.groupingBy(
                      Function.identity(), LinkedHashMap::new, Collectors.counting()))
              .entrySet()
              .stream()
              .max(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .orElse(""));
    }
    return table.build();
  }
}
