package org.forager.ui.editor.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;

/** Works the editor as a user would, from the UI thread. */
final class Desk {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

  private Desk() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Writes a file, opens it, and waits until it has been read. */
  static OpenModel open(Path file, String text) throws IOException, PartInitException {
    OpenModel model = OpenModels.open(page(), Files.writeString(file, text));
    awaitReading(model);
    return model;
  }

  static void awaitReading(OpenModel model) {
    await(
        "a reading",
        () -> model.reading() != null && model.reading().text().equals(model.document().get()));
  }

  static void await(String what, BooleanSupplier done) {
    long start = System.nanoTime();
    Display display = Display.getCurrent();
    while (!done.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < PATIENCE_NANOS, "Waited in vain for " + what);
      if (!display.readAndDispatch()) {
        display.timerExec(5, () -> {});
        display.sleep();
      }
    }
  }

  static SourceViewer viewer(OpenModel model) {
    return (SourceViewer) model.editor().getAdapter(ITextOperationTarget.class);
  }

  static void caretAfter(OpenModel model, String text) {
    viewer(model).setSelectedRange(model.document().get().indexOf(text) + text.length(), 0);
  }

  static void type(OpenModel model, String keys) {
    for (char key : keys.toCharArray()) {
      Event event = new Event();
      event.character = key == '\n' ? SWT.CR : key;
      event.keyCode = event.character;
      viewer(model).getTextWidget().notifyListeners(SWT.KeyDown, event);
    }
  }

  /** The pieces of text under the marks whose type ends so. */
  static List<String> marked(OpenModel model, String type) {
    List<String> texts = new ArrayList<>();
    var marks = viewer(model).getAnnotationModel();
    for (Iterator<Annotation> each = marks.getAnnotationIterator(); each.hasNext(); ) {
      Annotation mark = each.next();
      if (mark.getType().endsWith(type)) {
        var at = marks.getPosition(mark);
        texts.add(model.document().get().substring(at.offset, at.offset + at.length));
      }
    }
    return texts;
  }

  static void command(OpenModel model, String name) throws CommandException {
    page().activate(model.editor());
    model
        .editor()
        .getSite()
        .getService(IHandlerService.class)
        .executeCommand(name.contains(".") ? name : "org.forager.ui.editor." + name, null);
  }

  /** Answers a dialog when it opens; the result says whether it has. */
  static BooleanSupplier answer(String title, String typed, String button) {
    boolean[] answered = {false};
    Display display = Display.getCurrent();
    display.timerExec(
        20,
        new Runnable() {
          @Override
          public void run() {
            for (Shell shell : display.getShells()) {
              if (!shell.isDisposed() && shell.getText().equals(title) && shell.isVisible()) {
                answered[0] = true;
                fillIn(shell, typed, button);
                return;
              }
            }
            display.timerExec(20, this);
          }
        });
    return () -> answered[0];
  }

  static Stream<Control> controls(Control root) {
    return root instanceof Composite parent
        ? Stream.concat(Stream.of(root), Stream.of(parent.getChildren()).flatMap(Desk::controls))
        : Stream.of(root);
  }

  private static void fillIn(Shell shell, String typed, String label) {
    controls(shell)
        .filter(Text.class::isInstance)
        .findFirst()
        .ifPresent(field -> ((Text) field).setText(typed));
    controls(shell)
        .filter(
            control ->
                control instanceof Button button && button.getText().replace("&", "").equals(label))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }
}
