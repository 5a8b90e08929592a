package org.forager.ui.analysis.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.RowLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.RowFilter.RowTest;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.analysis.internal.data.ColumnRole.Purpose;

/** Lists and tick boxes for the {@link DataChoices}. Nothing in it is typed. */
final class ChoicesForm extends ScrolledComposite {
  /** Native widgets are slow by the hundred, so only so many columns and times are offered. */
  private static final int MOST_COLUMNS = 100;

  private static final int MOST_TIMES = 400;
  private static final int FIELD_WIDTH = 190;

  private final Composite content = new Composite(this, SWT.NONE);
  private final Model model;
  private final LoadedData data;
  private final DataChoices choices;
  private final Runnable changed;

  ChoicesForm(
      Composite parent, Model model, LoadedData data, DataChoices choices, Runnable changed) {
    super(parent, SWT.V_SCROLL);
    this.model = model;
    this.data = data;
    this.choices = choices;
    this.changed = changed;
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(10, 3).applyTo(content);
    setContent(content);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    addListener(SWT.Resize, event -> measure());
    fill();
  }

  private void measure() {
    setMinHeight(content.computeSize(getClientArea().width, SWT.DEFAULT).y);
  }

  private void fill() {
    Arrays.stream(content.getChildren()).forEach(Control::dispose);
    heading("Columns");
    choices.roles.entrySet().stream()
        .limit(MOST_COLUMNS)
        .forEach(
            entry -> {
              DataColumn column = entry.getKey();
              String title =
                  column.name() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")");
              list(
                  title,
                  choices.offers(column),
                  entry.getValue(),
                  role -> setRole(column, role, title));
            });
    choices.namesColumn().ifPresent(this::pairLabels);
    heading("Rows");
    data.groupings().stream()
        .filter(
            column ->
                !List.of(
                            Purpose.NAMES,
                            Purpose.MEASURES,
                            Purpose.VALUES,
                            Purpose.DEVIATION,
                            Purpose.TIME)
                        .contains(choices.roles.getOrDefault(column, ColumnRole.UNUSED).purpose())
                    || isFiltered(column))
        .forEach(this::tickGroups);
    List<DataColumn> time = choices.with(Purpose.TIME);
    if (time.size() == 1 && (time.getFirst().isNumeric() || time.getFirst().isDates())) {
      limit("From", ">=", "the first", time.getFirst());
      limit("To", "<=", "the last", time.getFirst());
    }
    if (!choices.experimentLabels().isEmpty()) {
      heading("Experiments");
      optional(
          "Each consumer alone in",
          "none",
          choices.experimentLabels(),
          choices.alone,
          label -> choices.alone = label);
    }
    content.layout(true, true);
    measure();
  }

  private boolean isFiltered(DataColumn column) {
    return choices.tests.stream()
        .anyMatch(test -> test.column().equals(column.name()) && test.relation().equals("!="));
  }

  /** A role decides which other fields there are, so the form is made again. */
  private void setRole(DataColumn column, ColumnRole role, String title) {
    List<DataColumn> time = choices.with(Purpose.TIME);
    choices.setRole(column, role);
    if (!time.equals(choices.with(Purpose.TIME))) {
      choices.tests.removeIf(test -> !test.relation().equals("!="));
    }
    getDisplay()
        .asyncExec(
            () -> {
              if (!isDisposed()) {
                fill();
                Arrays.stream(content.getChildren())
                    .filter(field -> title.equals(field.getData()))
                    .findFirst()
                    .ifPresent(Control::setFocus);
              }
            });
  }

  private void pairLabels(DataColumn column) {
    heading("What the labels in " + column.name() + " measure");
    for (String label : DataChoices.labels(column)) {
      optional(
          label,
          "not used",
          model.columns(),
          choices.names.getOrDefault(label, ""),
          name -> choices.names.compute(label, (key, had) -> name.isEmpty() ? null : name));
    }
  }

  private void tickGroups(DataColumn column) {
    label(column.name());
    Composite boxes = new Composite(content, SWT.NONE);
    boxes.setLayout(new RowLayout());
    GridDataFactory.fillDefaults().grab(true, false).hint(FIELD_WIDTH, SWT.DEFAULT).applyTo(boxes);
    for (String label : DataChoices.labels(column)) {
      RowTest without = new RowTest(column.name(), "!=", label);
      Button box = new Button(boxes, SWT.CHECK);
      box.setText(Widgets.literal(label));
      box.setSelection(!choices.tests.contains(without));
      box.addListener(
          SWT.Selection,
          event -> {
            choices.tests.remove(without);
            if (!box.getSelection()) {
              choices.tests.add(without);
            }
            changed.run();
          });
    }
  }

  private void limit(String title, String relation, String none, DataColumn time) {
    String present =
        choices.tests.stream()
            .filter(test -> test.relation().equals(relation))
            .map(RowTest::value)
            .findFirst()
            .orElse("");
    optional(
        title,
        none,
        time.labels(MOST_TIMES),
        present,
        value -> {
          choices.tests.removeIf(test -> test.relation().equals(relation));
          if (!value.isEmpty()) {
            choices.tests.add(new RowTest(time.name(), relation, value));
          }
        });
  }

  /** A list whose first item, {@code none}, stands for an empty string. */
  private void optional(
      String title, String none, List<String> items, String present, Consumer<String> choose) {
    String shown = "(" + none + ")";
    list(
        title,
        Stream.concat(Stream.of(shown), items.stream()).toList(),
        present.isEmpty() ? shown : present,
        item -> choose.accept(item.equals(shown) ? "" : item));
  }

  private <T> void list(String title, List<T> items, T present, Consumer<T> choose) {
    label(title);
    Combo combo = new Combo(content, SWT.READ_ONLY);
    combo.setData(title);
    combo.setItems(items.stream().map(Object::toString).toArray(String[]::new));
    combo.select(items.indexOf(present));
    GridDataFactory.fillDefaults().grab(true, false).hint(FIELD_WIDTH, SWT.DEFAULT).applyTo(combo);
    combo.addListener(
        SWT.Selection,
        event -> {
          choose.accept(items.get(combo.getSelectionIndex()));
          changed.run();
        });
  }

  private Label label(String text) {
    Label label = new Label(content, SWT.NONE);
    label.setText(Widgets.literal(text));
    return label;
  }

  private void heading(String text) {
    Label label = label(text);
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    GridDataFactory.swtDefaults().span(2, 1).indent(0, 6).applyTo(label);
  }
}
