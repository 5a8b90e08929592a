package org.forager.ui.analysis.internal.results;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.presentation.results.PlainLabels;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;

/**
 * The controls for one option, chosen by its type. They edit its text as the command line has it.
 */
final class OptionField extends Composite {
  private static final Pattern SPAN = Pattern.compile("(.*)=(.*?)\\.\\.(.*)");
  private static final int PAUSE_MILLIS = 600;

  private final OpenResult result;
  private final Option option;
  private final List<Combo> lists = new ArrayList<>();
  private final Runnable commit = this::commit;
  private Supplier<String> reader = () -> "";
  private Consumer<String> writer = text -> {};
  private String known = "";
  private boolean writing;

  OptionField(Composite parent, OpenResult result, Option option) {
    super(parent, SWT.NONE);
    this.result = result;
    this.option = option;
    switch (option.type()) {
      case FLAG -> flag();
      case CHOICE -> chooser(SWT.READ_ONLY);
      case NAME -> chooser(SWT.NONE);
      case SPAN -> span();
      case NAMES ->
          names(
              plain(option.refers() == Option.Refers.NOTHING ? "names, with commas between" : ""));
      case FILE -> file(plain(""));
      case SETTINGS -> settings(plain("none"));
      case NUMBERS ->
          plain(option.name().endsWith("-limits") ? "low, high" : "numbers, with commas");
      case NUMBER, INTEGER -> plain("");
      case TEXT -> {
        if (Suggestions.names(result.owner(), option).isEmpty()) {
          plain("");
        } else {
          chooser(SWT.NONE);
        }
      }
    }
    GridLayoutFactory.fillDefaults().numColumns(getChildren().length).spacing(4, 0).applyTo(this);
    for (Control control : getChildren()) {
      control.setToolTipText(Widgets.literal(option.description()));
      control
          .getAccessible()
          .addAccessibleListener(
              AccessibleListener.getNameAdapter(event -> event.result = PlainLabels.of(option)));
    }
    addListener(SWT.Dispose, event -> getDisplay().timerExec(-1, commit));
    offerNames();
    write("");
    refresh();
  }

  /** Shows the option's text if something other than this field has changed it. */
  void refresh() {
    String text = result.options().getOrDefault(option.name(), "");
    if (!text.equals(known)) {
      write(text);
    }
  }

  private void write(String text) {
    known = text;
    writing = true;
    writer.accept(text);
    writing = false;
  }

  /** Fills the lists with the names that the model has now. */
  void offerNames() {
    // A choice that has no default can be taken back.
    boolean clearable = option.type() == Option.Type.CHOICE && option.fallback().isEmpty();
    String[] names =
        Stream.concat(
                clearable ? Stream.of("") : Stream.empty(),
                Suggestions.names(result.owner(), option).stream())
            .toArray(String[]::new);
    for (Combo combo : lists) {
      if (!Arrays.equals(names, combo.getItems())) {
        String text = combo.getText();
        writing = true;
        combo.setItems(names);
        combo.setText(text);
        writing = false;
      }
    }
  }

  private void commit() {
    getDisplay().timerExec(-1, commit);
    String text = reader.get().strip();
    if (!(known.isEmpty() && text.equals(option.fallback()))) {
      known = text;
      result.setOption(option.name(), text);
    }
  }

  private <T extends Control> T typed(T control) {
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(50, SWT.DEFAULT)
        .applyTo(control);
    control.addListener(SWT.DefaultSelection, event -> commit());
    control.addListener(
        SWT.Modify,
        event -> {
          if (!writing) {
            getDisplay().timerExec(PAUSE_MILLIS, commit);
          }
        });
    return control;
  }

  private Text text(String hint) {
    Text text = typed(new Text(this, SWT.BORDER));
    text.setMessage(hint);
    return text;
  }

  private Text plain(String form) {
    String usual = option.required() ? "needed" : "automatic";
    String hint = form.isEmpty() ? usual : form;
    Text text = text(option.fallback().isEmpty() ? hint : option.fallback());
    reader = text::getText;
    writer = text::setText;
    return text;
  }

  private Combo combo(int style) {
    Combo combo = typed(new Combo(this, style));
    combo.addListener(SWT.Selection, event -> getDisplay().timerExec(0, commit));
    // Scrolling the form must not change the choice under the pointer.
    combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
    lists.add(combo);
    return combo;
  }

  private void chooser(int style) {
    Combo combo = combo(style);
    reader = combo::getText;
    writer = text -> combo.setText(text.isEmpty() ? option.fallback() : text);
  }

  /** A chosen name comes with its present value, selected to be typed over. */
  private void settings(Text text) {
    Widgets.menuTool(
        new ToolBar(this, SWT.FLAT | SWT.RIGHT),
        "Choose",
        option.description(),
        menu -> {
          for (String name : Suggestions.names(result.owner(), option)) {
            Widgets.item(
                menu,
                name,
                () -> {
                  List<String> settings = new ArrayList<>(Arguments.split(text.getText()));
                  settings.removeIf(
                      setting -> setting.replaceFirst("=[^=]*$", "").strip().equals(name));
                  String value = Suggestions.value(result.owner(), name);
                  settings.add(name + "=" + value);
                  text.setText(String.join(",", settings));
                  text.setFocus();
                  text.setSelection(text.getCharCount() - value.length(), text.getCharCount());
                });
          }
        });
  }

  private void flag() {
    Button box = new Button(this, SWT.CHECK);
    box.addListener(SWT.Selection, event -> commit());
    boolean usual = option.fallback().equals("true");
    reader = () -> box.getSelection() == usual ? "" : Boolean.toString(box.getSelection());
    writer = text -> box.setSelection(text.isEmpty() ? usual : text.equals("true"));
  }

  private void span() {
    Combo name = combo(SWT.NONE);
    ((GridData) name.getLayoutData()).widthHint = 110;
    Text low = text("from");
    Text high = text("to");
    name.addListener(
        SWT.Selection,
        event -> {
          List<String> range = Suggestions.range(result.owner(), name.getText());
          low.setText(range.getFirst());
          high.setText(range.getLast());
          commit();
        });
    reader =
        () ->
            name.getText().isBlank()
                ? ""
                : name.getText().strip()
                    + "="
                    + low.getText().strip()
                    + ".."
                    + high.getText().strip();
    writer =
        text -> {
          Matcher parts = SPAN.matcher(text.isEmpty() ? option.fallback() : text);
          boolean whole = parts.matches();
          name.setText(whole ? parts.group(1) : text);
          low.setText(whole ? parts.group(2) : "");
          high.setText(whole ? parts.group(3) : "");
        };
  }

  private void names(Text text) {
    if (option.refers() == Option.Refers.NOTHING) {
      return;
    }
    Widgets.menuTool(
        new ToolBar(this, SWT.FLAT | SWT.RIGHT),
        "Choose",
        option.description(),
        menu -> {
          List<String> chosen = new ArrayList<>(Arguments.split(text.getText()));
          for (String name : Suggestions.names(result.owner(), option)) {
            Widgets.check(
                menu,
                name,
                chosen.contains(name),
                () -> {
                  if (!chosen.remove(name)) {
                    chosen.add(name);
                  }
                  text.setText(String.join(",", chosen));
                  commit();
                });
          }
        });
  }

  private void file(Text text) {
    Widgets.tool(
        new ToolBar(this, SWT.FLAT | SWT.RIGHT),
        SWT.PUSH,
        "Browse…",
        option.description(),
        item -> {
          Path folder = result.owner().source().file().toAbsolutePath().resolveSibling("");
          FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
          dialog.setFilterPath(folder.toString());
          String answer = dialog.open();
          if (answer != null) {
            Path file = Path.of(answer);
            text.setText(
                file.startsWith(folder)
                    ? folder.relativize(file).toString().replace(File.separatorChar, '/')
                    : answer);
            commit();
          }
        });
  }
}
