package org.forager.ui.course;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.course.Lesson;
import org.forager.course.LessonDraft;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** Makes a lesson from the open model, and shows it beside its page's text. */
public final class MakeLesson extends AbstractHandler {
  private static final String TITLE = "Make a Lesson";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    from(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    return null;
  }

  static void from(IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    OpenModel model = OpenModels.active(page);
    if (model == null) {
      MessageDialog.openInformation(
          shell, TITLE, "Open the model that is to be the solution first.");
      return;
    }
    Form form = new Form(shell, model);
    if (form.open() == Window.OK && form.made != null) {
      try {
        ShowLessons.in(page.getWorkbenchWindow()).add(form.made);
        Documents.open(page, form.made.resolve("lesson.md"));
        ShowLessons.in(page.getWorkbenchWindow());
      } catch (WorkbenchException e) {
        MessageDialog.openError(
            shell, TITLE, "The lesson is in " + form.made + ", but cannot be shown.");
      }
    }
  }

  private static final class Form extends TitleAreaDialog {
    private final OpenModel model;
    private Runnable write = () -> {};
    private @Nullable Path made;

    Form(Shell parent, OpenModel model) {
      super(parent);
      this.model = model;
      setHelpAvailable(false);
    }

    @Override
    protected boolean isResizable() {
      return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
      getShell().setText(TITLE);
      setTitle("This model becomes the solution");
      setMessage("Tick the lines that students are to write. The rest is their starter.");
      Composite area = new Composite((Composite) super.createDialogArea(parent), SWT.NONE);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
      GridLayoutFactory.swtDefaults().numColumns(2).applyTo(area);
      String name = String.valueOf(model.file().getFileName()).replaceFirst("\\.crm$", "");
      Text title = field(area, "&Title:", name);
      Text folder =
          field(
              area,
              "New &folder:",
              Documents.home().resolve("my-lessons").resolve(Lesson.fileName(name)).toString());
      String text = model.document().get();
      Table lines = lines(area, text.lines().toList());
      write =
          () -> {
            Set<Integer> ticked =
                IntStream.rangeClosed(1, lines.getItemCount())
                    .filter(line -> lines.getItem(line - 1).getChecked())
                    .boxed()
                    .collect(Collectors.toSet());
            Path target = Documents.home().resolve(folder.getText().strip());
            LessonDraft.write(text, model.file(), ticked, title.getText(), target);
            made = target;
          };
      return area.getParent();
    }

    private static Text field(Composite area, String label, String value) {
      new Label(area, SWT.NONE).setText(label);
      Text text = new Text(area, SWT.BORDER | SWT.SINGLE);
      text.setText(value);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
      return text;
    }

    /** The lines that are selected in the editor start ticked. */
    private Table lines(Composite area, List<String> lines) {
      Table table = new Table(area, SWT.CHECK | SWT.BORDER);
      table.setFont(JFaceResources.getTextFont());
      GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(640, 320).applyTo(table);
      lines.forEach(line -> new TableItem(table, SWT.NONE).setText(line));
      ISelectionProvider editor = model.editor().getSite().getSelectionProvider();
      if (editor != null
          && editor.getSelection() instanceof ITextSelection chosen
          && chosen.getLength() > 0) {
        IntStream.rangeClosed(
                chosen.getStartLine(), Math.min(chosen.getEndLine(), lines.size() - 1))
            .forEach(line -> table.getItem(line).setChecked(true));
        table.setTopIndex(Math.max(0, chosen.getStartLine() - 2));
      }
      return table;
    }

    @Override
    protected void okPressed() {
      try {
        write.run();
        super.okPressed();
      } catch (ForagerException e) {
        Message first = e.messages().getFirst();
        setErrorMessage(
            (first.place().line() == 0 ? "" : "Line " + first.place().line() + ": ")
                + first.text());
      } catch (InvalidPathException e) {
        setErrorMessage("That is no possible name of a folder.");
      }
    }
  }
}
