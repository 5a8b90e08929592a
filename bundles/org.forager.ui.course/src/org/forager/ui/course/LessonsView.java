package org.forager.ui.course;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.course.StudentFeedback;
import org.forager.course.Submissions;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.ui.course.Prose.Span;
import org.forager.ui.course.Prose.Style;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** A lesson's page, with its hints and what the check says of the student's model. */
public final class LessonsView extends ViewPart {
  static final String ID = "org.forager.ui.course.lessons";

  /** Pixels for margins, the scroll bar and the gaps between paragraphs. */
  private static final int SLACK = 45;

  private @Nullable Page page;

  @Override
  public void createPartControl(Composite parent) {
    page = new Page(parent);
  }

  @Override
  public void setFocus() {
    if (page != null) {
      page.lessonText.text.setFocus();
    }
  }

  private static Path home() {
    return Documents.home().resolve("lessons");
  }

  private final class Page {
    private final Progress progress = new Progress();
    private final List<Lesson> lessons = new ArrayList<>();
    private final Combo chooser;
    private final SashForm sash;
    private final ProsePane lessonText;
    private final Composite lower;
    private final ProsePane reply;
    private final Button open;
    private final Button hint;
    private final Button check;
    private @Nullable Thread checking;

    /** The model of which the reply speaks, and its text at the time. */
    private @Nullable OpenModel checked;

    private String checkedText = "";

    Page(Composite parent) {
      Composite whole = new Composite(parent, SWT.NONE);
      whole.setData("org.eclipse.e4.ui.css.id", "ForagerPaper");
      GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(whole);
      Composite top = row(whole, 2);
      chooser = new Combo(top, SWT.READ_ONLY);
      GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(chooser);
      chooser.addListener(SWT.Selection, event -> turnTo(chooser.getSelectionIndex()));
      button(top, "Folder…", "Add a teacher's folder of lessons", this::addFolder);
      sash = new SashForm(whole, SWT.VERTICAL);
      GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(sash);
      lessonText = new ProsePane(sash);
      lower = new Composite(sash, SWT.NONE);
      GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(lower);
      GridDataFactory.fillDefaults().applyTo(new Label(lower, SWT.SEPARATOR | SWT.HORIZONTAL));
      reply = new ProsePane(lower);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(reply.text);

      Composite bottom = row(whole, 3);
      open =
          button(
              bottom,
              "Open the starter",
              "Open your own copy. Your work is never replaced.",
              () -> lesson().ifPresent(this::open));
      hint = button(bottom, "Hint", "Show one more hint", () -> lesson().ifPresent(this::hint));
      check =
          button(
              bottom,
              "Check my model",
              "Compare your model, saved or not, with the solution",
              () -> lesson().ifPresent(this::check));
      List.of(open, hint, check).forEach(GridDataFactory.fillDefaults().grab(true, false)::applyTo);
      Runnable unfollow =
          OpenModels.follow(
              getSite().getPage(),
              new ModelListener() {
                @Override
                public void read(OpenModel model, Reading reading) {
                  if (model.equals(checked)
                      && checking == null
                      && !reading.text().equals(checkedText)) {
                    checked = null;
                    say(outdated());
                  }
                }
              });
      whole.addListener(
          SWT.Dispose,
          event -> {
            unfollow.run();
            stop();
          });
      load(progress.current());
    }

    private Prose outdated() {
      Prose prose =
          new Prose()
              .paragraph("Your model has changed since this check.", Style.MUTED, Style.ITALIC);
      prose.lines().addAll(reply.prose().lines());
      return prose;
    }

    private static Composite row(Composite parent, int columns) {
      Composite row = new Composite(parent, SWT.NONE);
      GridLayoutFactory.fillDefaults().numColumns(columns).margins(8, 6).applyTo(row);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
      return row;
    }

    private static Button button(Composite parent, String text, String tip, Runnable action) {
      Button button = new Button(parent, SWT.PUSH);
      button.setText(text);
      button.setToolTipText(tip);
      button.addListener(SWT.Selection, event -> action.run());
      return button;
    }

    private Optional<Lesson> lesson() {
      return Optional.of(chooser.getSelectionIndex()).filter(index -> index >= 0).map(lessons::get);
    }

    private void load(String wanted) {
      List<Message> faults = new ArrayList<>();
      Map<String, Lesson> byId = new LinkedHashMap<>();
      Lessons.installed(faults::add).forEach(each -> byId.put(each.id(), each));
      progress
          .folders()
          .forEach(
              folder -> Lessons.in(folder, faults::add).forEach(each -> byId.put(each.id(), each)));
      lessons.clear();
      lessons.addAll(byId.values());
      chooser.setItems(lessons.stream().map(Lesson::title).toArray(String[]::new));
      turnTo(Math.max(0, List.copyOf(byId.keySet()).indexOf(wanted)));
      if (!faults.isEmpty()) {
        refuse("Some lessons cannot be read.", faults);
      }
    }

    private void addFolder() {
      DirectoryDialog dialog = new DirectoryDialog(chooser.getShell());
      dialog.setText("Open a Lesson, or a Folder of Lessons");
      // GTK would start among the recent files, where it accepts no typed path.
      dialog.setFilterPath(System.getProperty("user.home"));
      String chosen = dialog.open();
      if (chosen == null) {
        return;
      }
      List<Message> faults = new ArrayList<>();
      List<Lesson> found = Lessons.in(Path.of(chosen), faults::add);
      if (found.isEmpty()) {
        refuse("This folder holds no lesson that can be read.", faults);
      } else {
        progress.add(Path.of(chosen));
        load(found.getFirst().id());
      }
    }

    private void turnTo(int index) {
      stop();
      checked = null;
      chooser.select(index);
      lesson().ifPresent(progress::turnTo);
      lessonText.show(
          new Prose().markdown(lesson().map(Lesson::page).orElse("No lessons are installed.")));
      sash.setMaximizedControl(lessonText.text);
      label();
    }

    private void label() {
      int index = chooser.getSelectionIndex();
      chooser.setItems(
          IntStream.range(0, lessons.size())
              .mapToObj(
                  i ->
                      (i + 1)
                          + ". "
                          + lessons.get(i).title()
                          + (progress.passed(lessons.get(i)) ? "  ✓" : ""))
              .toArray(String[]::new));
      chooser.select(index);
      open.setEnabled(index >= 0);
      check.setEnabled(index >= 0);
      hint.setEnabled(lesson().filter(each -> !each.hints().isEmpty()).isPresent());
      lesson()
          .ifPresent(
              each -> {
                open.setText(
                    Files.exists(each.work(home())) ? "Open my model" : "Open the starter");
                int taken = progress.hints(each);
                hint.setText(
                    taken < each.hints().size()
                        ? "Hint " + (taken + 1) + " of " + each.hints().size()
                        : "Hints");
              });
      open.requestLayout();
    }

    private void say(Prose prose) {
      reply.show(prose);
      // The reply takes the room that it needs, up to half; the page keeps the rest.
      Point room = sash.getSize();
      int needed = reply.text.computeSize(Math.max(100, room.x - SLACK), SWT.DEFAULT).y + SLACK;
      int share = Math.clamp(100L * needed / Math.max(1, room.y), 15, 50);
      sash.setWeights(100 - share, share);
      sash.setMaximizedControl(null);
    }

    private void refuse(String headline, List<Message> faults) {
      Prose prose = new Prose().paragraph(headline, Style.BOLD, Style.BAD);
      faults.forEach(fault -> prose.item(new Span(fault.toString(), Set.of(), null)));
      checked = null;
      say(prose);
    }

    private @Nullable OpenModel open(Lesson lesson) {
      try {
        return OpenModels.open(getSite().getPage(), lesson.start(home()));
      } catch (ForagerException e) {
        refuse("Your copy cannot be made.", e.messages());
      } catch (PartInitException e) {
        refuse(String.valueOf(e.getMessage()), List.of());
      } finally {
        label();
      }
      return null;
    }

    /** The newest hint comes first, so that it is in sight. */
    private void hint(Lesson lesson) {
      progress.takeHint(lesson);
      Prose prose = new Prose();
      for (int number = progress.hints(lesson); number > 0; number--) {
        prose.paragraph("Hint " + number, Style.BOLD).markdown(lesson.hints().get(number - 1));
      }
      checked = null;
      say(prose);
      label();
    }

    private void check(Lesson lesson) {
      // A copy saved beside the student's own is an answer too, but another lesson's model is not.
      OpenModel active = OpenModels.active(getSite().getPage());
      OpenModel model =
          active != null
                  && Objects.equals(active.file().getParent(), lesson.work(home()).getParent())
              ? active
              : open(lesson);
      if (model == null) {
        return;
      }
      stop();
      String text = model.document().get();
      Path file = model.file();
      Display display = chooser.getDisplay();
      say(new Prose().paragraph("Checking " + file.getFileName() + "…", Style.MUTED));
      checking =
          Workers.thread(
              () -> {
                Thread self = Thread.currentThread();
                Runnable outcome = outcome(lesson, model, text, file);
                if (!display.isDisposed()) {
                  display.asyncExec(
                      () -> {
                        if (self.equals(checking)) {
                          checking = null;
                          outcome.run();
                        }
                      });
                }
              });
      checking.start();
    }

    /** Does the check, and returns what the UI thread should make of it. */
    private Runnable outcome(Lesson lesson, OpenModel model, String text, Path file) {
      try {
        StudentFeedback feedback =
            lesson.check(() -> ModelReader.read(text, file), Submissions.PATIENCE);
        return () -> answer(lesson, model, text, feedback);
      } catch (ForagerException e) {
        return () ->
            refuse("The lesson's own solution has mistakes. Tell your teacher.", e.messages());
      } catch (CancellationException overtaken) {
        return () -> {};
      } catch (RuntimeException e) {
        ILog.of(LessonsView.class).error("A check failed.", e);
        return () -> refuse("Forager itself failed (" + e + ").", List.of());
      }
    }

    private void answer(Lesson lesson, OpenModel model, String text, StudentFeedback feedback) {
      Prose prose =
          new Prose()
              .paragraph(
                  feedback.headline(), Style.BOLD, feedback.passed() ? Style.GOOD : Style.BAD)
              .markdown(feedback.advice());
      for (StudentFeedback.Remark remark : feedback.remarks()) {
        Place place = remark.place();
        prose.item(
            new Span(remark.text() + " ", Set.of(), null),
            new Span(
                place.line() == 0 ? "" : "Line\u00a0" + place.line(),
                Set.of(),
                () -> {
                  if (OpenModels.all().contains(model)) {
                    model.reveal(place);
                  }
                }));
      }
      if (feedback.passed()) {
        progress.pass(lesson);
        int next = lessons.indexOf(lesson) + 1;
        if (next < lessons.size()) {
          prose.item(
              new Span("When you have explored it, go on to ", Set.of(), null),
              new Span(lessons.get(next).title(), Set.of(), () -> turnTo(next)));
        }
      }
      say(prose);
      label();
      checked = model;
      checkedText = text;
      if (OpenModels.all().contains(model) && !model.document().get().equals(text)) {
        checked = null;
        say(outdated());
      }
    }

    private void stop() {
      if (checking != null) {
        checking.interrupt();
        checking = null;
      }
    }
  }
}
