package org.forager.ui.course;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.part.ViewPart;
import org.forager.core.Message;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.dsl.Reading;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.jspecify.annotations.Nullable;

/** The list of lessons and the buttons around the {@link LessonSheet}. */
public final class LessonsView extends ViewPart {
  static final String ID = "org.forager.ui.course.lessons";

  private @Nullable Page page;

  @Override
  public void createPartControl(Composite parent) {
    page = new Page(parent);
  }

  @Override
  public void setFocus() {
    if (page != null) {
      page.sheet.setFocus();
    }
  }

  /** Adds a folder of lessons, and turns to its first. */
  void add(Path folder) {
    if (page != null) {
      page.add(folder);
    }
  }

  static Button button(Composite parent, String text, String tip, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.setToolTipText(tip.isEmpty() ? null : tip);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  static Composite row(Composite parent, int columns) {
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).margins(6, 4).spacing(4, 0).applyTo(row);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    return row;
  }

  private final class Page {
    private final StudentProgress progress = new StudentProgress();
    private final Combo chooser;
    private final LessonSheet sheet;
    private final Button open;
    private final Button hint;
    private final Button check;
    private final Button handIn;
    private List<Lesson> lessons = List.of();
    private @Nullable LessonWork work;

    Page(Composite parent) {
      Composite whole = new Composite(parent, SWT.NONE);
      whole.setData("org.eclipse.e4.ui.css.id", "ForagerPaper");
      GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(whole);
      Composite top = row(whole, 3);
      chooser = new Combo(top, SWT.READ_ONLY);
      GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(chooser);
      chooser.addListener(SWT.Selection, event -> turnTo(chooser.getSelectionIndex()));
      handIn =
          action(
              top,
              "Hand In",
              "Write one file with your name, model and answers",
              LessonWork::handIn);
      Menu more = menu(top);
      button(top, "More…", "Add, make or mark lessons", () -> more.setVisible(true));
      sheet = new LessonSheet(whole);
      GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(sheet.sash);

      // A tip on the last button would cover the reply to it.
      Composite bottom = row(whole, 3);
      open =
          action(
              bottom,
              "Open the starter",
              "Open your own copy. Your work is never replaced.",
              LessonWork::open);
      hint = action(bottom, "Hint", "Hand-ins count the hints", LessonWork::hint);
      check = action(bottom, "Check my model", "", LessonWork::check);
      List.of(open, hint, check).forEach(GridDataFactory.fillDefaults().grab(true, false)::applyTo);
      Runnable unfollow =
          OpenModels.follow(
              getSite().getPage(),
              new ModelListener() {
                @Override
                public void read(OpenModel model, Reading reading) {
                  withWork(each -> each.edited(model, reading.text()));
                }
              });
      whole.addListener(
          SWT.Dispose,
          event -> {
            unfollow.run();
            withWork(LessonWork::stop);
          });
      load(progress.current());
    }

    private void withWork(Consumer<LessonWork> action) {
      LessonWork current = work;
      if (current != null) {
        current.guarded(() -> action.accept(current));
      }
    }

    private Button action(Composite parent, String text, String tip, Consumer<LessonWork> action) {
      return button(parent, text, tip, () -> withWork(action));
    }

    private Menu menu(Composite parent) {
      Menu menu = new Menu(parent);
      item(menu, "Add a &Folder of Lessons…", this::chooseFolder);
      item(menu, "Change My &Name…", () -> withWork(LessonWork::rename));
      new MenuItem(menu, SWT.SEPARATOR);
      item(menu, "&Mark Hand-Ins…", () -> new MarkingWindow(parent.getShell()).open());
      item(menu, "Make a &Lesson from This Model…", () -> MakeLesson.from(getSite().getPage()));
      item(menu, "&Reload and Verify This Lesson", this::verify);
      return menu;
    }

    private void verify() {
      if (load(progress.current())) {
        withWork(LessonWork::verify);
      }
    }

    private static void item(Menu menu, String text, Runnable action) {
      MenuItem item = new MenuItem(menu, SWT.PUSH);
      item.setText(text);
      item.addListener(SWT.Selection, event -> action.run());
    }

    /** False if some lesson cannot be read. */
    private boolean load(String wanted) {
      List<Message> faults = new ArrayList<>();
      lessons = progress.lessons(faults::add);
      turnTo(Math.max(0, lessons.stream().map(Lesson::id).toList().indexOf(wanted)));
      if (!faults.isEmpty()) {
        sheet.say(LessonWork.refusal("Some lessons cannot be read.", faults), "");
      }
      return faults.isEmpty();
    }

    private void chooseFolder() {
      DirectoryDialog dialog = new DirectoryDialog(chooser.getShell());
      dialog.setText("Open a Lesson, or a Folder of Lessons");
      // GTK would start among the recent files, where it accepts no typed path.
      dialog.setFilterPath(System.getProperty("user.home"));
      String chosen = dialog.open();
      if (chosen != null) {
        add(Path.of(chosen));
      }
    }

    private void add(Path folder) {
      List<Message> faults = new ArrayList<>();
      List<Lesson> found = Lessons.in(folder, faults::add);
      if (found.isEmpty()) {
        sheet.say(LessonWork.refusal("This folder holds no lesson that can be read.", faults), "");
      } else {
        progress.add(folder);
        load(found.getFirst().id());
      }
    }

    private void turnTo(int index) {
      withWork(LessonWork::stop);
      sheet.hush();
      if (lessons.isEmpty()) {
        work = null;
        sheet.show(new Prose().paragraph("No lessons are installed."));
      } else {
        progress.turnTo(lessons.get(index));
        Prose.Span next =
            index + 1 < lessons.size()
                ? Prose.Span.link(lessons.get(index + 1).title(), () -> turnTo(index + 1))
                : null;
        work =
            new LessonWork(
                lessons.get(index), progress, getSite().getPage(), sheet, next, () -> label(index));
        sheet.show(new Prose().paragraph(lessons.get(index).title(), Prose.Style.TITLE));
        withWork(LessonWork::show);
      }
      sheet.scrollToTop();
      label(index);
    }

    private void label(int index) {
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
      List.of(open, hint, check, handIn).forEach(each -> each.setEnabled(work != null));
      withWork(
          each -> {
            open.setText(each.started() ? "Open my model" : "Open the starter");
            hint.setEnabled(!each.hints().isEmpty());
            hint.setText(
                each.hintsTaken() < each.hints().size()
                    ? "Hint " + (each.hintsTaken() + 1) + " of " + each.hints().size()
                    : "Hints");
          });
      open.getParent().layout();
    }
  }
}
