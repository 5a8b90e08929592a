package org.forager.ui.analysis.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Option;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** The form of an analysis, built from the options that it declares. Each change takes effect. */
final class OptionForm extends ScrolledComposite {
  private final OpenResult result;
  private final Composite content = new Composite(this, SWT.NONE);
  private final List<OptionField> fields = new ArrayList<>();
  private @Nullable Object named;

  OptionForm(Composite parent, OpenResult result) {
    super(parent, SWT.V_SCROLL | SWT.BORDER);
    this.result = result;
    GridLayoutFactory.swtDefaults().numColumns(4).margins(10, 4).spacing(6, 3).applyTo(content);
    Label description = new Label(content, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(description);
    try {
      Analysis analysis = Analyses.get(result.kind());
      description.setText(Widgets.literal(analysis.description()));
      add(analysis.options());
      addCommon();
    } catch (ForagerException e) {
      description.setText(Widgets.literal(Background.text(e.messages())));
    }
    setContent(content);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    getVerticalBar().setIncrement(20);
    addListener(
        SWT.Resize,
        event -> setMinHeight(content.computeSize(getClientArea().width, SWT.DEFAULT).y));
  }

  private void addCommon() {
    Map<Boolean, List<Option>> given =
        Analyses.COMMON.stream()
            .collect(
                Collectors.partitioningBy(option -> result.options().containsKey(option.name())));
    add(given.getOrDefault(true, List.of()));
    Link more = new Link(content, SWT.NONE);
    more.setText("<a>Scenario, solver and tolerances</a>");
    GridDataFactory.swtDefaults().span(4, 1).applyTo(more);
    more.addListener(
        SWT.Selection,
        event -> {
          more.dispose();
          add(given.getOrDefault(false, List.of()));
          setMinHeight(content.computeSize(getClientArea().width, SWT.DEFAULT).y);
          getParent().layout(true, true);
        });
  }

  /** Short options share a row, where they follow one another. */
  private void add(List<Option> options) {
    boolean halfFull = false;
    for (int i = 0; i < options.size(); i++) {
      Option option = options.get(i);
      Label label = new Label(content, SWT.NONE);
      label.setText(Widgets.literal(option.name()));
      label.setToolTipText(Widgets.literal(option.description()));
      boolean first =
          !halfFull && narrow(option) && i + 1 < options.size() && narrow(options.get(i + 1));
      OptionField field = new OptionField(content, result, option);
      GridDataFactory.fillDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .span(first || halfFull ? 1 : 3, 1)
          .grab(true, false)
          .applyTo(field);
      fields.add(field);
      halfFull = first;
    }
  }

  private static boolean narrow(Option option) {
    return switch (option.type()) {
      case NUMBER, INTEGER, FLAG, CHOICE, NAME, TEXT -> true;
      case NUMBERS, NAMES, SPAN, SETTINGS, FILE -> false;
    };
  }

  void refresh() {
    Snapshot snapshot = result.owner().snapshot();
    if (snapshot != null && !snapshot.knobs().equals(named)) {
      named = snapshot.knobs();
      fields.forEach(OptionField::offerNames);
    }
    fields.forEach(OptionField::refresh);
  }

  /** As tall as its fields, but never so tall that the chart has no room. */
  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int width = Math.max(100, getParent().getClientArea().width);
    int height = content.computeSize(width - 16, SWT.DEFAULT, changed).y;
    return new Point(100, Math.min(height, getParent().getClientArea().height * 2 / 5));
  }
}
