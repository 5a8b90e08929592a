package org.forager.ui.analysis.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.forager.core.analysis.Option;
import org.forager.dsl.ide.CaretTopic;
import org.forager.presentation.results.PlainLabels;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * The form of an analysis, built from the options that it declares. Each change takes effect. It
 * starts with the common options alone, and scrolls before it takes a third of the page.
 */
final class OptionForm extends ScrolledComposite {
  private final OpenResult result;
  private final Composite content = new Composite(this, SWT.NONE);
  private final List<OptionField> fields = new ArrayList<>();
  private boolean halfFull;
  private @Nullable Object named;

  /** With {@code figure}, it has the options of the figure in place of those of the analysis. */
  OptionForm(Composite parent, OpenResult result, boolean figure) {
    super(parent, SWT.V_SCROLL);
    this.result = result;
    GridLayoutFactory.swtDefaults().numColumns(4).margins(12, 2).spacing(6, 2).applyTo(content);
    try {
      if (figure) {
        add(
            Analyses.figureOptions(result.kind()).stream()
                .sorted(Comparator.comparing(option -> option.name().equals("log-axes")))
                .toList(),
            false);
      } else {
        List<Option> first = PlainLabels.first(result.kind(), result.options().keySet());
        add(first, true);
        offer(
            PlainLabels.ofAnalysis(result.kind()).stream()
                .filter(option -> !first.contains(option))
                .toList());
      }
    } catch (ForagerException e) {
      new Label(content, SWT.WRAP).setText(Widgets.literal(Background.text(e.messages())));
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

  private void offer(List<Option> others) {
    Link more = new Link(content, SWT.NONE);
    more.setText("<a>More options</a>");
    more.setToolTipText(others.stream().map(PlainLabels::of).collect(Collectors.joining(", ")));
    GridDataFactory.swtDefaults()
        .align(SWT.END, SWT.CENTER)
        .span(halfFull ? 2 : 4, 1)
        .applyTo(more);
    more.addListener(
        SWT.Selection,
        event -> {
          more.dispose();
          add(others, false);
          setMinHeight(content.computeSize(getClientArea().width, SWT.DEFAULT).y);
          getParent().layout(true, true);
        });
  }

  /** Short options share a row, where they follow one another or the link does. */
  private void add(List<Option> options, boolean linkFollows) {
    for (int i = 0; i < options.size(); i++) {
      Option option = options.get(i);
      if (halfFull && !narrow(option)) {
        GridDataFactory.swtDefaults().span(2, 1).applyTo(new Label(content, SWT.NONE));
        halfFull = false;
      }
      Label label = new Label(content, SWT.NONE);
      label.setText(Widgets.literal(PlainLabels.of(option)));
      label.setToolTipText(
          Widgets.literal(option.description() + "\nIn the text it is '" + option.name() + "'."));
      boolean first =
          !halfFull
              && narrow(option)
              && (i + 1 < options.size() ? narrow(options.get(i + 1)) : linkFollows);
      OptionField field = new OptionField(content, result, option);
      HelpTopics.set(field, CaretTopic.of(result.kind(), option));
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
      case NUMBER, INTEGER, FLAG, CHOICE, NAME, TEXT, NUMBERS -> true;
      case NAMES, SPAN, SETTINGS, FILE -> false;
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

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int width = Math.max(100, getParent().getClientArea().width);
    int height = content.computeSize(width - 16, SWT.DEFAULT, changed).y;
    return new Point(100, Math.min(height, getParent().getClientArea().height * 3 / 10));
  }
}
