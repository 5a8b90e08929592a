package org.forager.ui.course;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.LessonText;
import org.forager.course.StepCheck;
import org.forager.course.StudentFeedback;
import org.forager.course.StudentLesson;
import org.forager.course.Submissions;
import org.forager.course.page.LessonQuestion;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelReader;
import org.forager.ui.course.Prose.Span;
import org.forager.ui.course.Prose.Style;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** What the buttons of one lesson do. It is used on the UI thread only. */
final class LessonWork {
  private final Lesson lesson;
  private final StudentProgress progress;
  private final IWorkbenchPage page;
  private final LessonSheet sheet;
  private final @Nullable Span next;
  private final Runnable changed;
  private final Path file;
  private final BackgroundWork checking;

  /** The model of which the reply speaks, and its text at the time. */
  private @Nullable OpenModel checked;

  private String checkedText = "";

  /** {@code next} links to the following lesson, and {@code changed} is told of all progress. */
  LessonWork(
      Lesson lesson,
      StudentProgress progress,
      IWorkbenchPage page,
      LessonSheet sheet,
      @Nullable Span next,
      Runnable changed) {
    this.lesson = lesson;
    this.progress = progress;
    this.page = page;
    this.sheet = sheet;
    this.next = next;
    this.changed = changed;
    file = lesson.work(StudentProgress.home());
    checking =
        new BackgroundWork(
            sheet.sash,
            faults -> say(refusal("The check could not be made. Tell your teacher.", faults), ""));
  }

  static Prose refusal(String headline, List<Message> faults) {
    Prose prose = new Prose().paragraph(headline, Style.BOLD, Style.BAD);
    faults.forEach(
        fault ->
            prose.item(
                Span.of(
                    (fault.place().file().isEmpty() ? "" : fault.place() + ": ") + fault.text())));
    return prose;
  }

  /** Runs an action, and shows its refusal as the reply. */
  void guarded(Runnable action) {
    try {
      action.run();
    } catch (ForagerException e) {
      say(refusal("That did not work.", e.messages()), "");
    }
  }

  private void say(Prose words, String markdown) {
    checked = null;
    sheet.say(words, markdown);
  }

  boolean started() {
    return Files.exists(file);
  }

  private boolean needsName() {
    return lesson.varies() && !started() && progress.student().isEmpty();
  }

  private StudentLesson own() {
    return lesson.varies() && started()
        ? lesson.forModel(TextFiles.read(file))
        : lesson.forStudent(progress.student());
  }

  private int step() {
    return Math.min(progress.attempt(lesson).stepsPassed(), lesson.lastStep());
  }

  private void record(Consumer<Attempt> change) {
    Attempt attempt = progress.attempt(lesson);
    change.accept(attempt);
    attempt.saveBeside(file);
  }

  void show() {
    if (needsName()) {
      sheet.askName(lesson, name -> guarded(() -> named(name)));
    } else {
      sheet.show(
          own(), progress.attempt(lesson), (asked, typed) -> guarded(() -> answer(asked, typed)));
    }
    changed.run();
  }

  private void named(String name) {
    progress.name(name);
    show();
  }

  void rename() {
    askName("Your Name", "Lessons that you have begun keep their numbers.");
  }

  private boolean askName(String title, String remark) {
    InputDialog dialog =
        new InputDialog(
            sheet.sash.getShell(),
            title,
            "Your full name, as your teacher knows it. " + remark,
            progress.student(),
            name -> name.isBlank() ? "" : null);
    boolean given = dialog.open() == Window.OK;
    if (given) {
      named(dialog.getValue());
    }
    return given;
  }

  private void answer(LessonQuestion question, String typed) {
    if (typed.isBlank()) {
      throw ForagerException.usage(
          question.choices().isEmpty() ? "Type a number first." : "Choose an answer first.");
    }
    // From here on the numbers must not change, and the model's file is what holds them.
    if (lesson.varies()) {
      lesson.start(StudentProgress.home(), progress.student());
    }
    record(attempt -> own().answer(question, typed, attempt));
    checked = null;
    sheet.hush();
    show();
    sheet.scrollTo(question);
  }

  /** Whether the task is in sight. If it is not, the student is told what comes first. */
  private boolean ready() {
    LessonQuestion waiting = sheet.waiting();
    if (needsName()) {
      say(new Prose().paragraph("Enter your name first.", Style.BOLD), "");
      return false;
    }
    if (waiting != null && own().awaitsPrediction(step(), progress.attempt(lesson))) {
      say(
          new Prose().paragraph("Make your prediction first. The task follows it.", Style.BOLD),
          "");
      sheet.scrollTo(waiting);
      return false;
    }
    return true;
  }

  @Nullable OpenModel open() {
    if (!ready()) {
      return null;
    }
    try {
      return OpenModels.open(page, lesson.start(StudentProgress.home(), progress.student()));
    } catch (PartInitException e) {
      throw ForagerException.usage(String.valueOf(e.getMessage()));
    } finally {
      changed.run();
    }
  }

  List<String> hints() {
    return lesson.hints(step());
  }

  int hintsTaken() {
    return Math.min(progress.attempt(lesson).hints(step()), hints().size());
  }

  /** The newest hint comes first, so that it is in sight. */
  void hint() {
    if (!ready()) {
      return;
    }
    int count = Math.min(hintsTaken() + 1, hints().size());
    record(attempt -> attempt.takeHints(step(), count));
    StringJoiner text = new StringJoiner("\n\n");
    for (int number = count; number > 0; number--) {
      text.add("**Hint " + number + "**").add(own().fill(hints().get(number - 1)));
    }
    say(new Prose(), text.toString());
    sheet.scrollToTask();
    changed.run();
  }

  /** The student's model, saved, so that the file is what gets judged. */
  private @Nullable OpenModel saved() {
    // A copy saved beside the student's own is an answer too, but another lesson's model is not.
    OpenModel active = OpenModels.active(page);
    boolean beside = active != null && Objects.equals(active.file().getParent(), file.getParent());
    OpenModel model = !ready() ? null : beside ? active : open();
    if (model != null && model.editor().isDirty()) {
      page.saveEditor(model.editor(), false);
      if (model.editor().isDirty()) {
        throw ForagerException.usage("Your model could not be saved, so nothing was done with it.");
      }
    }
    return model;
  }

  void check() {
    OpenModel model = saved();
    if (model == null) {
      return;
    }
    String text = model.document().get();
    Path path = model.file();
    int step = step();
    say(new Prose().paragraph("Checking " + path.getFileName() + "…", Style.MUTED), "");
    checking.start(
        () ->
            StepCheck.furthest(
                lesson, () -> ModelReader.read(text, path), step, Submissions.PATIENCE),
        check -> guarded(() -> tell(model, text, step, check)));
  }

  private void tell(OpenModel model, String text, int from, StepCheck check) {
    StudentFeedback feedback = check.feedback();
    Prose prose =
        new Prose()
            .paragraph(check.headline(), Style.BOLD, feedback.passed() ? Style.GOOD : Style.BAD);
    for (StudentFeedback.Remark remark : feedback.remarks()) {
      Place place = remark.place();
      prose.item(
          Span.link(
              place.line() == 0 ? "" : "Line\u00a0" + place.line(), () -> reveal(model, place)),
          Span.of((place.line() == 0 ? "" : ": ") + remark.text()));
    }
    if (check.passed()) {
      record(attempt -> attempt.pass(check.step()));
      show();
      if (check.step() == lesson.lastStep() && next != null) {
        prose.item(Span.of("When you have explored it, go on to "), next);
      }
    }
    say(prose, own().fill(feedback.advice()));
    if (check.passed()) {
      sheet.scrollToReward(from);
    } else {
      sheet.scrollToTask();
    }
    checked = model;
    checkedText = text;
    if (OpenModels.all().contains(model)) {
      edited(model, model.document().get());
    }
  }

  private static void reveal(OpenModel model, Place place) {
    if (OpenModels.all().contains(model)) {
      model.reveal(place);
    }
  }

  void edited(OpenModel model, String text) {
    if (model.equals(checked) && !text.equals(checkedText)) {
      checked = null;
      sheet.preface(
          new Prose()
              .paragraph("Your model has changed since this check.", Style.MUTED, Style.ITALIC));
    }
  }

  void handIn() {
    OpenModel model = saved();
    if (model == null
        || !askName(
            "Hand In", "It goes into the file, with your answers and the hints that you took.")) {
      return;
    }
    Attempt attempt = progress.attempt(lesson);
    String text = attempt.handIn(lesson, progress.student(), model.document().get());
    Path folder = Documents.home().resolve("hand-ins");
    Path target = folder.resolve(Attempt.handInName(lesson, progress.student()));
    WholeFile.write(target, text);
    Prose prose =
        new Prose()
            .paragraph("Give this one file to your teacher:", Style.BOLD)
            .paragraph(target.toString(), Style.CODE)
            .item(Span.link("Show its folder", () -> Program.launch(folder.toString())));
    say(prose, "");
    Path path = model.file();
    checking.start(
        () -> lesson.check(() -> ModelReader.read(text, path), Submissions.PATIENCE),
        last ->
            guarded(
                () ->
                    say(
                        prose.paragraph(
                            LessonText.receipt(own(), attempt, last)
                                + " After any change, hand in again.",
                            last.passed() ? Style.GOOD : Style.BAD),
                        "")));
  }

  void verify() {
    say(new Prose().paragraph("Verifying…", Style.MUTED), "");
    checking.start(
        () -> lesson.faults(Submissions.PATIENCE),
        faults ->
            say(
                faults.isEmpty()
                    ? new Prose().paragraph("This lesson is sound.", Style.BOLD, Style.GOOD)
                    : refusal("This lesson has faults.", faults),
                ""));
  }

  void stop() {
    checking.stop();
  }
}
