package org.forager.ui.workbench.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.ui.workbench.Documents;

/** Asks for a name, a folder and a template, and makes the file. */
public final class NewModelDialog extends Dialog {
  private String name;
  private String folder;
  private Template template = Template.PREDATOR_AND_PREY;
  private Runnable changed = () -> {};

  private NewModelDialog(Shell shell, Path start) {
    super(shell);
    folder = start.toString();
    name =
        String.valueOf(FreeName.of(start.resolve("my-model.crm")).getFileName())
            .replace(".crm", "");
  }

  public static void run(IWorkbenchPage page) {
    run(page, Documents.home());
  }

  /** Starts an empty model at once, under a name of Forager's choosing. */
  public static void draw(IWorkbenchPage page) {
    NewModelDialog unasked =
        new NewModelDialog(page.getWorkbenchWindow().getShell(), Documents.home());
    unasked.template = Template.EMPTY;
    if (unasked.write(page.getWorkbenchWindow().getShell())) {
      unasked.show(page);
    }
  }

  static void run(IWorkbenchPage page, Path folder) {
    NewModelDialog dialog = new NewModelDialog(page.getWorkbenchWindow().getShell(), folder);
    if (dialog.open() == OK) {
      dialog.show(page);
    }
  }

  private void show(IWorkbenchPage page) {
    Perspectives.show(
        page, template == Template.EMPTY ? Perspectives.DRAWING : Perspectives.MODELLING);
    Documents.open(page, file());
    if (template == Template.EMPTY && page.getActiveEditor() instanceof ITextEditor editor) {
      editor.selectAndReveal(
          editor.getDocumentProvider().getDocument(editor.getEditorInput()).getLength(), 0);
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("New Model");
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(12, 12).applyTo(area);
    GridDataFactory wide =
        GridDataFactory.swtDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false);
    new Label(area, SWT.NONE).setText("&Name");
    Text nameField = new Text(area, SWT.BORDER);
    wide.copy().span(2, 1).applyTo(nameField);
    new Label(area, SWT.NONE).setText("&Folder");
    Text folderField = new Text(area, SWT.BORDER);
    wide.applyTo(folderField);
    Button browse = new Button(area, SWT.PUSH);
    browse.setText("&Browse…");
    Composite choice = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(choice);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(choice);
    var list = new org.eclipse.swt.widgets.List(choice, SWT.BORDER | SWT.SINGLE);
    GridDataFactory.fillDefaults().applyTo(list);
    Text preview =
        new Text(choice, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults().grab(true, true).hint(520, 300).applyTo(preview);
    Label complaint = new Label(area, SWT.NONE);
    wide.copy().span(3, 1).applyTo(complaint);

    list.setItems(Arrays.stream(Template.values()).map(Template::title).toArray(String[]::new));
    list.select(0);
    nameField.setText(name);
    nameField.selectAll();
    folderField.setText(folder);
    changed =
        () -> {
          name = nameField.getText().strip();
          folder = folderField.getText().strip();
          template = Template.values()[Math.max(0, list.getSelectionIndex())];
          preview.setText(template.text(Template.modelName(name)));
          complaint.setText(complaint());
          getButton(IDialogConstants.OK_ID).setEnabled(complaint().isEmpty());
        };
    nameField.addListener(SWT.Modify, event -> changed.run());
    folderField.addListener(SWT.Modify, event -> changed.run());
    list.addListener(SWT.Selection, event -> changed.run());
    list.addListener(SWT.DefaultSelection, event -> okPressed());
    browse.addListener(
        SWT.Selection,
        event -> {
          DirectoryDialog dialog = new DirectoryDialog(getShell());
          dialog.setFilterPath(folder);
          folderField.setText(Objects.requireNonNullElse(dialog.open(), folder));
        });
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Create", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    changed.run();
  }

  private Path file() {
    return Path.of(folder).resolve(name.endsWith(".crm") ? name : name + ".crm");
  }

  private String complaint() {
    if (name.isEmpty() || name.matches(".*[/\\\\:*?\"<>|].*")) {
      return "Give it a name without / \\ : * ? \" < > or |.";
    }
    try {
      if (!Path.of(folder).isAbsolute()) {
        return "Give the whole path of the folder.";
      }
      return Files.exists(file()) ? "That folder already has a model of this name." : "";
    } catch (java.nio.file.InvalidPathException e) {
      return "A file cannot have this name or be in this folder.";
    }
  }

  @Override
  protected void okPressed() {
    if (complaint().isEmpty() && write(getShell())) {
      super.okPressed();
    }
  }

  private boolean write(Shell shell) {
    try {
      WholeFile.write(file(), template.text(Template.modelName(name)));
      return true;
    } catch (ForagerException e) {
      MessageDialog.openError(shell, "New Model", e.getMessage());
      return false;
    }
  }
}
