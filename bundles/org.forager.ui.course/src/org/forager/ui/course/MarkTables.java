package org.forager.ui.course;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.forager.core.Numbers;
import org.forager.core.result.Table;
import org.forager.course.AnswerState;
import org.forager.course.Attempt;
import org.forager.course.StudentFeedback;
import org.forager.course.marking.ClassMarks;
import org.forager.course.marking.FileMark;
import org.forager.course.marking.StudentMark;
import org.forager.ui.charts.Look;
import org.forager.ui.course.Prose.Span;
import org.forager.ui.course.Prose.Style;
import org.jspecify.annotations.Nullable;

/** The tables of a class's marks, above the chosen student's model and the solution. */
final class MarkTables {
  /** A file's path or a note would push the other columns out of sight. */
  private static final int WIDEST_COLUMN = 320;

  private final CTabFolder tabs;
  private final PageColumn remarks;
  private final StyledText model;
  private final StyledText solution;

  MarkTables(Composite parent) {
    SashForm rows = new SashForm(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(rows);
    SashForm upper = new SashForm(rows, SWT.HORIZONTAL);
    tabs = new CTabFolder(upper, SWT.BORDER);
    remarks = new PageColumn(upper);
    Look.unstyled(remarks.body).setBackground(Look.of(parent.getShell().getParent()).paper());
    upper.setWeights(68, 32);
    SashForm pair = new SashForm(rows, SWT.HORIZONTAL);
    model = listing(pair, "The student's model");
    solution = listing(pair, "The solution");
  }

  private static StyledText listing(Composite parent, String title) {
    Composite frame = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(4, 2).spacing(0, 2).applyTo(frame);
    new Label(frame, SWT.NONE).setText(title);
    StyledText text =
        new StyledText(frame, SWT.READ_ONLY | SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    text.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults().grab(true, true).applyTo(text);
    return text;
  }

  void show(@Nullable ClassMarks marks) {
    for (CTabItem tab : tabs.getItems()) {
      tab.getControl().dispose();
      tab.dispose();
    }
    remarks.clear(address -> Optional.empty());
    model.setText("");
    solution.setText("");
    if (marks == null) {
      return;
    }
    List<StudentMark> students = marks.students();
    List<ClassMarks.CommonSlip> slips = marks.slips();
    Table files = marks.submissions();
    tab(marks, "Students", marks.gradebook(), row -> Optional.of(students.get(row)));
    tab(
        marks,
        "Commonest slips",
        marks.slipTable(),
        row -> slips.get(row).students().stream().findFirst());
    if (marks.questions().rows() > 0) {
      tab(marks, "Questions", marks.questions(), row -> Optional.empty());
    }
    tab(
        marks,
        "Files",
        files,
        row ->
            students.stream()
                .filter(
                    each ->
                        each.files().stream()
                            .map(FileMark::label)
                            .toList()
                            .contains(files.get(row, "file")))
                .findFirst());
    tabs.setSelection(0);
    select(marks, students.getFirst());
  }

  private void tab(
      ClassMarks marks, String title, Table data, IntFunction<Optional<StudentMark>> student) {
    org.eclipse.swt.widgets.Table table =
        new org.eclipse.swt.widgets.Table(tabs, SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    for (int index = 0; index < data.columns().size(); index++) {
      int sorted = index;
      TableColumn column = new TableColumn(table, SWT.NONE);
      column.setText(data.columns().get(index).name());
      column.addListener(
          SWT.Selection,
          event -> {
            boolean down =
                column.equals(table.getSortColumn()) && table.getSortDirection() == SWT.UP;
            table.setSortColumn(column);
            table.setSortDirection(down ? SWT.DOWN : SWT.UP);
            fill(table, data, down ? order(data, sorted).reversed() : order(data, sorted));
          });
    }
    fill(table, data, Comparator.naturalOrder());
    for (TableColumn column : table.getColumns()) {
      column.pack();
      if (table.indexOf(column) < table.getColumnCount() - 1) {
        column.setWidth(Math.min(column.getWidth() + 8, WIDEST_COLUMN));
      }
    }
    table.addListener(
        SWT.Selection,
        event ->
            student.apply((Integer) event.item.getData()).ifPresent(each -> select(marks, each)));
    CTabItem tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(table);
  }

  /** Empty cells come first, since they are those that need the teacher. */
  private static Comparator<Integer> order(Table data, int column) {
    return Comparator.<Integer>comparingDouble(
            row ->
                data.get(row, column) instanceof Double number ? number : Double.NEGATIVE_INFINITY)
        .thenComparing(row -> text(data.get(row, column)), String.CASE_INSENSITIVE_ORDER);
  }

  private static void fill(
      org.eclipse.swt.widgets.Table table, Table data, Comparator<Integer> order) {
    table.removeAll();
    for (int row : IntStream.range(0, data.rows()).boxed().sorted(order).toList()) {
      TableItem item = new TableItem(table, SWT.NONE);
      item.setData(row);
      for (int column = 0; column < data.columns().size(); column++) {
        item.setText(column, text(data.get(row, column)));
      }
    }
  }

  private static String text(@Nullable Object cell) {
    return cell instanceof Double number ? Numbers.rounded(number, 4) : Objects.toString(cell, "");
  }

  private void select(ClassMarks marks, StudentMark student) {
    StudentFeedback feedback = student.feedback();
    Prose prose =
        new Prose()
            .paragraph(
                student.name()
                    + (Double.isNaN(student.score()) ? "" : ": " + text(student.score()) + "%"),
                Style.HEADING)
            .paragraph(feedback.headline(), feedback.passed() ? Style.GOOD : Style.BAD);
    feedback
        .remarks()
        .forEach(
            each ->
                prose.item(
                    Span.of(
                        (each.place().line() == 0 ? "" : "Line " + each.place().line() + ": ")
                            + each.text())));
    student.notes().stream()
        .filter(note -> !note.equals(student.marked().detail()))
        .forEach(note -> prose.paragraph(note, Style.ITALIC));
    for (AnswerState each : student.answers()) {
      String tries = String.join(", then ", each.tries());
      prose.paragraph(
          each.question().id()
              + ": "
              + (each.answered() ? tries + (each.right() ? " (right)" : " (wrong)") : "no answer"),
          Style.MUTED);
    }
    remarks.clear(address -> Optional.empty());
    remarks.add(remarks.body, prose);
    remarks.arrange();
    List<Integer> wrong =
        feedback.remarks().stream()
            .map(each -> each.place().line())
            .filter(line -> line > 0)
            .toList();
    list(model, Attempt.withoutRecord(student.marked().text()), wrong);
    list(solution, marks.solution(student), List.of());
    solution.setTopIndex(model.getTopIndex());
  }

  private static void list(StyledText text, String source, List<Integer> wrong) {
    List<String> lines = source.lines().toList();
    text.setText(
        String.join(
            "\n",
            IntStream.range(0, lines.size())
                .mapToObj(i -> "%3d  %s".formatted(i + 1, lines.get(i)))
                .toList()));
    Look look = Look.of(text);
    wrong.stream()
        .filter(line -> line <= lines.size())
        .forEach(
            line ->
                text.setLineBackground(line - 1, 1, Look.blend(look.paper(), look.changed(), 0.2)));
    int visible = text.getClientArea().height / text.getLineHeight();
    text.setTopIndex(wrong.isEmpty() ? 0 : Math.max(0, wrong.getFirst() - visible / 2));
  }
}
