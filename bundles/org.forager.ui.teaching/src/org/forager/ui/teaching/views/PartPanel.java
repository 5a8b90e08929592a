package org.forager.ui.teaching.views;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.forager.dsl.ide.drawing.DrawnPart;
import org.forager.dsl.ide.drawing.FlowShape;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/**
 * Shows the chosen part beneath the diagram: its name or formula, and the curves that it can take.
 * Its height never changes, or the diagram would move under a drag.
 */
final class PartPanel extends Composite {
  private static final int SHAPE_WIDTH = 76;

  private final DiagramEditing editing;
  private final Label title;
  private final Text field;
  private final Composite shapes;
  private final StyledText advice;
  private List<FlowShape> offered = List.of();
  private String shown = "";
  private boolean warning;

  PartPanel(Composite parent, DiagramEditing editing) {
    super(parent, SWT.NONE);
    this.editing = editing;
    GridLayoutFactory.fillDefaults().extendedMargins(8, 8, 0, 2).spacing(0, 3).applyTo(this);
    GridDataFactory row = GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT);
    row.applyTo(new Label(this, SWT.SEPARATOR | SWT.HORIZONTAL));
    title = new Label(this, SWT.NONE);
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    row.applyTo(title);
    field = new Text(this, SWT.BORDER);
    row.applyTo(field);
    field.addListener(SWT.DefaultSelection, event -> editing.rewrite(field.getText()));
    field.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.ESC) {
            field.setText(shown);
          }
        });
    field
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = title.getText()));
    shapes = new Composite(this, SWT.NONE);
    row.copy().hint(100, ShapeButton.HEIGHT).applyTo(shapes);
    shapes.addListener(SWT.Resize, event -> placeShapes());
    advice = Look.unstyled(new StyledText(this, SWT.READ_ONLY | SWT.WRAP | SWT.NO_FOCUS));
    advice.setCaret(null);
    row.copy().hint(100, 2 * advice.getLineHeight()).applyTo(advice);
    advice.addPaintListener(event -> colour());
  }

  /** Shows a part, or with null nothing. */
  void show(@Nullable DrawnPart part) {
    title.setText(part == null ? "" : Widgets.literal(part.title()));
    String words = part == null ? "" : DiagramEditing.wordsOf(part);
    if (!words.equals(shown) || !field.isFocusControl()) {
      field.setText(words);
    }
    shown = words;
    field.setVisible(part != null);
    field.setToolTipText(
        part != null && part.isBox()
            ? "Its name. Enter renames it."
            : "Its formula. Enter takes it.");
    List<FlowShape> wanted = part == null ? List.of() : FlowShape.offeredFor(part);
    if (!wanted.equals(offered)) {
      offered = wanted;
      Arrays.stream(shapes.getChildren()).forEach(Control::dispose);
      wanted.forEach(shape -> new ShapeButton(shapes, shape, () -> editing.reshape(shape)));
      placeShapes();
    }
    Optional<FlowShape> present =
        part == null || wanted.isEmpty() ? Optional.empty() : FlowShape.of(part);
    for (Control child : shapes.getChildren()) {
      ShapeButton button = (ShapeButton) child;
      button.setChosen(present.equals(Optional.of(button.shape())));
    }
  }

  private void placeShapes() {
    Control[] buttons = shapes.getChildren();
    int width = Math.min(SHAPE_WIDTH, shapes.getSize().x / Math.max(1, buttons.length));
    for (int i = 0; i < buttons.length; i++) {
      buttons[i].setBounds(i * width, 0, width - 2, ShapeButton.HEIGHT);
    }
  }

  /** Says what can be done next, or with {@code isWarning} why something was not done. */
  void say(String words, boolean isWarning) {
    warning = isWarning;
    advice.setText(words);
    advice.setToolTipText(Widgets.literal(words));
    colour();
  }

  private void colour() {
    Look look = Look.of(this);
    Color ink = warning ? look.changed() : look.muted();
    if (!ink.equals(advice.getForeground()) || !look.paper().equals(advice.getBackground())) {
      advice.setForeground(ink);
      advice.setBackground(look.paper());
    }
  }
}
