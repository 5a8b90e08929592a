package org.forager.ui.course;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.forager.course.AnswerState;
import org.forager.course.Attempt;
import org.forager.course.LessonText;
import org.forager.course.StudentLesson;
import org.forager.course.page.LessonQuestion;
import org.forager.ui.charts.Look;

/** A question on the page, with the means to answer it while it is open. */
final class QuestionBox {
  private static final int BAR = 3;

  final Composite box;
  private final PageColumn column;

  /** An empty frame, with a bar at its side. */
  QuestionBox(PageColumn column) {
    this.column = column;
    box = new Composite(column.body, SWT.NONE);
    GridLayoutFactory.fillDefaults().extendedMargins(10, 0, 2, 2).spacing(0, 4).applyTo(box);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(box);
    box.addListener(
        SWT.Paint,
        event -> {
          event.gc.setBackground(Look.of(box).accent());
          event.gc.fillRectangle(0, 0, BAR, box.getSize().y);
        });
  }

  QuestionBox ask(
      StudentLesson lesson, LessonQuestion question, Attempt attempt, Consumer<String> answer) {
    AnswerState state = lesson.state(question, attempt);
    String kind = question.prediction() ? "Predict" : "Question";
    column.markdown(box, "**" + kind + ".** " + lesson.fill(question.prompt()));
    String verb = question.prediction() ? "Predict" : "Answer";
    if (!state.closed() && question.choices().isEmpty()) {
      field(verb, "A number", answer);
    } else if (!state.closed()) {
      Supplier<String> chosen = choices(lesson, question);
      LessonsView.button(box, verb, "", () -> answer.accept(chosen.get()));
    }
    if (state.answered()) {
      column.markdown(box, LessonText.standing(lesson, question, attempt));
    }
    return this;
  }

  /** A line to type in, with a button that Enter also presses. */
  void field(String verb, String example, Consumer<String> answer) {
    Composite row = pairs();
    Text typed = new Text(row, SWT.BORDER | SWT.SINGLE);
    typed.setMessage(example);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(typed);
    typed.addListener(SWT.DefaultSelection, event -> answer.accept(typed.getText()));
    LessonsView.button(row, verb, "", () -> answer.accept(typed.getText()));
  }

  private Composite pairs() {
    Composite rows = new Composite(box, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 2).applyTo(rows);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(rows);
    return rows;
  }

  /** Gives the letter of the choice, or an empty text. */
  private Supplier<String> choices(StudentLesson lesson, LessonQuestion question) {
    Composite rows = pairs();
    List<Button> buttons = new ArrayList<>();
    for (LessonQuestion.Choice choice : question.choices()) {
      String words = lesson.fill(choice.text());
      // The page's colour would paint over the dot.
      Button button = Look.unstyled(new Button(rows, SWT.RADIO));
      button
          .getAccessible()
          .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = words));
      GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(button);
      buttons.add(button);
      column
          .add(rows, new Prose().markdown(words))
          .addListener(
              SWT.MouseUp,
              event -> buttons.forEach(each -> each.setSelection(each.equals(button))));
    }
    return () ->
        IntStream.range(0, buttons.size())
            .filter(index -> buttons.get(index).getSelection())
            .mapToObj(LessonQuestion::letter)
            .findFirst()
            .orElse("");
  }
}
