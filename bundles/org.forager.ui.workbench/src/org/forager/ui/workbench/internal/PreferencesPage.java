package org.forager.ui.workbench.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.PreferenceConverter;
import org.eclipse.jface.preference.PreferencePage;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.forager.ui.analysis.Cores;
import org.forager.ui.workbench.Documents;

/** Forager's preferences, on one page. */
public final class PreferencesPage extends PreferencePage implements IWorkbenchPreferencePage {
  static final String ID = "org.forager.ui.workbench.preferences";

  private static final int USUAL_TEXT_SIZE = 10;

  private final List<Runnable> stores = new ArrayList<>();
  private final List<Runnable> resets = new ArrayList<>();

  @Override
  public void init(IWorkbench workbench) {}

  @Override
  protected Control createContents(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(8, 8).applyTo(page);
    theme(page);
    number(
        page,
        "Size of the model's &text",
        JFaceResources.getTextFont().getFontData()[0].getHeight(),
        6,
        36,
        USUAL_TEXT_SIZE,
        PreferencesPage::setTextSize);
    int cores = Runtime.getRuntime().availableProcessors();
    number(page, "&Processor cores for analyses", Cores.allowed(), 1, cores, cores, Cores::allow);
    editorFlag(page, "Show line &numbers", "lineNumberRuler");
    editorFlag(page, "&Wrap long lines in models that are opened", "wordwrap.enabled");
    folder(page);
    return page;
  }

  private void theme(Composite page) {
    new Label(page, SWT.NONE).setText("T&heme");
    Combo theme = new Combo(page, SWT.READ_ONLY);
    theme.setItems("Light", "Dark");
    theme.select(Themes.isDark() ? 1 : 0);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(theme);
    stores.add(() -> Themes.choose(theme.getSelectionIndex() == 1));
    resets.add(() -> theme.select(0));
  }

  private void number(
      Composite page, String label, int value, int least, int most, int usual, IntConsumer store) {
    new Label(page, SWT.NONE).setText(label);
    Spinner spinner = new Spinner(page, SWT.BORDER);
    spinner.setValues(value, least, most, 0, 1, 2);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(spinner);
    stores.add(() -> store.accept(spinner.getSelection()));
    resets.add(() -> spinner.setSelection(usual));
  }

  private void editorFlag(Composite page, String label, String key) {
    IPreferenceStore editors = EditorsUI.getPreferenceStore();
    Button box = new Button(page, SWT.CHECK);
    box.setText(label);
    box.setSelection(editors.getBoolean(key));
    GridDataFactory.swtDefaults().span(3, 1).applyTo(box);
    stores.add(() -> editors.setValue(key, box.getSelection()));
    resets.add(() -> box.setSelection(editors.getDefaultBoolean(key)));
  }

  private void folder(Composite page) {
    new Label(page, SWT.NONE).setText("&Folder for new models");
    Text folder = new Text(page, SWT.BORDER | SWT.READ_ONLY);
    folder.setText(Documents.home().toString());
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(180, SWT.DEFAULT)
        .applyTo(folder);
    Button browse = new Button(page, SWT.PUSH);
    browse.setText("&Browse…");
    browse.addListener(
        SWT.Selection,
        event -> {
          DirectoryDialog dialog = new DirectoryDialog(getShell());
          dialog.setFilterPath(folder.getText());
          folder.setText(Objects.requireNonNullElse(dialog.open(), folder.getText()));
        });
    stores.add(
        () -> {
          if (!folder.getText().equals(Documents.home().toString())) {
            Places.HOME.add(Path.of(folder.getText()));
          }
        });
    resets.add(() -> folder.setText(Places.usualHome().toString()));
  }

  private static void setTextSize(int points) {
    FontData[] font = JFaceResources.getTextFontDescriptor().setHeight(points).getFontData();
    if (points != JFaceResources.getTextFont().getFontData()[0].getHeight()) {
      // The workbench follows this preference, and keeps it.
      PreferenceConverter.setValue(
          new ScopedPreferenceStore(InstanceScope.INSTANCE, "org.eclipse.ui.workbench"),
          JFaceResources.TEXT_FONT,
          font);
      JFaceResources.getFontRegistry().put(JFaceResources.TEXT_FONT, font);
    }
  }

  @Override
  protected void performDefaults() {
    resets.forEach(Runnable::run);
  }

  @Override
  public boolean performOk() {
    stores.forEach(Runnable::run);
    return true;
  }
}
