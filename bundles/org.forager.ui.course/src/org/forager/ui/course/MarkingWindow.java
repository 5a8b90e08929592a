package org.forager.ui.course;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.course.Lesson;
import org.forager.course.Submissions;
import org.forager.course.marking.ClassMarks;
import org.forager.course.marking.FeedbackPages;
import org.forager.course.marking.Marking;
import org.jspecify.annotations.Nullable;

/** Where a teacher marks a class: chooses the hand-ins, reads the marks, and exports them. */
final class MarkingWindow extends Window {
  private static final Point LARGEST = new Point(1400, 900);

  MarkingWindow(Shell parent) {
    super(parent);
    setShellStyle(SWT.SHELL_TRIM);
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Mark Hand-Ins");
  }

  @Override
  protected Point getInitialSize() {
    Rectangle screen = getShell().getMonitor().getClientArea();
    return new Point(
        Math.min(LARGEST.x, screen.width - 40), Math.min(LARGEST.y, screen.height - 40));
  }

  @Override
  protected Control createContents(Composite parent) {
    Composite whole = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(whole);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(whole);
    new Desk(whole).source.setFocus();
    return whole;
  }

  private static final class Desk {
    private final List<Lesson> lessons;
    private final Combo lesson;
    private final Text source;
    private final MarkTables tables;
    private final Label status;
    private final List<Button> exports;
    private final BackgroundWork work;
    private @Nullable ClassMarks marks;

    Desk(Composite whole) {
      StudentProgress progress = new StudentProgress();
      List<Message> faults = new ArrayList<>();
      lessons = progress.lessons(faults::add);
      Composite top = LessonsView.row(whole, 5);
      lesson = new Combo(top, SWT.READ_ONLY);
      lesson.setItems(lessons.stream().map(Lesson::title).toArray(String[]::new));
      lesson.select(
          Math.max(0, lessons.stream().map(Lesson::id).toList().indexOf(progress.current())));
      source = new Text(top, SWT.BORDER | SWT.SINGLE);
      source.setMessage("The folder or zip that your learning platform exported");
      GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(source);
      source.addListener(SWT.DefaultSelection, event -> mark());
      lesson.addListener(SWT.Selection, event -> mark());
      LessonsView.button(top, "Zip…", "", () -> take(file(SWT.OPEN, "*.zip", "")));
      LessonsView.button(top, "Folder…", "", () -> take(folder("The Folder of Hand-Ins")));
      LessonsView.button(top, "Mark", "", this::mark);
      tables = new MarkTables(whole);
      Composite bottom = LessonsView.row(whole, 4);
      status = new Label(bottom, SWT.WRAP);
      GridDataFactory.fillDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, false)
          .hint(100, SWT.DEFAULT)
          .applyTo(status);
      exports =
          List.of(
              LessonsView.button(
                  bottom,
                  "Export Gradebook…",
                  "A CSV file with a row for each student",
                  this::gradebook),
              LessonsView.button(
                  bottom, "Export Feedback…", "A web page for each student", this::feedback),
              LessonsView.button(
                  bottom,
                  "Export Overview…",
                  "One web page for you, with the solution",
                  this::overview));
      work = new BackgroundWork(whole, this::refuse);
      whole.addListener(SWT.Dispose, event -> work.stop());
      show(null);
      refuse(faults);
    }

    private void say(String words) {
      status.setText(words.replace("&", "&&"));
      status.requestLayout();
    }

    private void refuse(List<Message> faults) {
      say(faults.stream().limit(2).map(Message::toString).collect(Collectors.joining(" ")));
    }

    private void show(@Nullable ClassMarks found) {
      marks = found;
      tables.show(found);
      exports.forEach(each -> each.setEnabled(found != null));
      if (found != null) {
        say(found.sentence() + " " + String.join(" ", found.result().notes()));
      }
    }

    private @Nullable String file(int style, String pattern, String name) {
      FileDialog dialog = new FileDialog(source.getShell(), style);
      dialog.setFilterExtensions(new String[] {pattern});
      dialog.setFilterPath(System.getProperty("user.home"));
      dialog.setFileName(name);
      dialog.setOverwrite(true);
      return dialog.open();
    }

    private @Nullable String folder(String title) {
      DirectoryDialog dialog = new DirectoryDialog(source.getShell());
      dialog.setText(title);
      dialog.setFilterPath(System.getProperty("user.home"));
      return dialog.open();
    }

    private void take(@Nullable String chosen) {
      if (chosen != null) {
        source.setText(chosen);
        mark();
      }
    }

    private @Nullable Path handIns() {
      try {
        Path path = Path.of(source.getText().strip());
        return !source.getText().isBlank() && Files.exists(path) && Marking.isClass(path)
            ? path
            : null;
      } catch (InvalidPathException impossible) {
        return null;
      }
    }

    private void mark() {
      work.stop();
      show(null);
      Path path = handIns();
      if (path == null || lessons.isEmpty()) {
        say("Choose a folder or a zip of hand-ins.");
        return;
      }
      Lesson chosen = lessons.get(lesson.getSelectionIndex());
      Display display = source.getDisplay();
      say("Marking…");
      work.start(
          () ->
              Marking.of(chosen, Submissions.PATIENCE)
                  .mark(path, Context.standard().with(monitor(display))),
          this::show);
    }

    private Monitor monitor(Display display) {
      Thread marker = Thread.currentThread();
      return new Monitor() {
        @Override
        public boolean cancelled() {
          return marker.isInterrupted();
        }

        @Override
        public void progress(double done) {
          if (!cancelled() && !display.isDisposed()) {
            display.asyncExec(
                () -> {
                  if (!status.isDisposed() && !cancelled()) {
                    say("Marking… " + Math.round(100 * done) + "%");
                  }
                });
          }
        }
      };
    }

    private void gradebook() {
      ClassMarks all = marks;
      if (all != null) {
        export(
            file(SWT.SAVE, "*.csv", "gradebook.csv"),
            path -> WholeFile.write(path, all.gradebookCsv()));
      }
    }

    private void feedback() {
      ClassMarks all = marks;
      if (all != null) {
        export(folder("A Folder for the Pages of Feedback"), new FeedbackPages(all)::write);
      }
    }

    private void overview() {
      ClassMarks all = marks;
      if (all != null) {
        export(
            file(SWT.SAVE, "*.html", "marks.html"),
            path -> WholeFile.write(path, new FeedbackPages(all).overview()));
      }
    }

    private void export(@Nullable String chosen, Consumer<Path> write) {
      if (chosen != null) {
        say("Writing…");
        work.start(
            () -> {
              write.accept(Path.of(chosen));
              return "Written to " + chosen + ".";
            },
            this::say);
      }
    }
  }
}
