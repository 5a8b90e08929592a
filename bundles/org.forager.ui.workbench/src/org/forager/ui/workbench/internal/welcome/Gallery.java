package org.forager.ui.workbench.internal.welcome;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbenchPage;
import org.forager.ui.workbench.Documents;
import org.osgi.framework.FrameworkUtil;

/** The cards of all examples under their headings, in as many columns as fit. */
final class Gallery extends ScrolledComposite {
  private static final int CARD_WIDTH = 245;

  private final Map<Label, Card> firstCards = new LinkedHashMap<>();
  private final Map<Label, Integer> counts = new HashMap<>();
  private final List<Card> cards = new ArrayList<>();

  Gallery(Composite parent, IWorkbenchPage page, Font headings) {
    super(parent, SWT.V_SCROLL);
    Composite content = new Composite(this, SWT.NONE);
    GridLayout grid =
        GridLayoutFactory.fillDefaults().equalWidth(true).margins(20, 10).spacing(12, 12).create();
    content.setLayout(grid);
    Previews previews =
        new Previews(
            Platform.getStateLocation(FrameworkUtil.getBundle(Gallery.class))
                .toPath()
                .resolve("previews"));
    List<GridData> wholeRows = new ArrayList<>();
    Map<String, List<Example>> groups =
        Example.all().stream()
            .collect(
                Collectors.groupingBy(Example::group, LinkedHashMap::new, Collectors.toList()));
    groups.forEach(
        (group, examples) -> {
          Label heading = new Label(content, SWT.NONE);
          heading.setText(group.replace("&", "&&"));
          heading.setFont(headings);
          wholeRows.add(
              GridDataFactory.fillDefaults().indent(0, 12).hint(100, SWT.DEFAULT).create());
          heading.setLayoutData(wholeRows.getLast());
          for (Example example : examples) {
            Card card =
                new Card(content, example, () -> Documents.open(page, example), previews::request);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(card);
            card.addListener(SWT.KeyDown, event -> step(card, event.keyCode));
            cards.add(card);
            firstCards.putIfAbsent(heading, card);
          }
          counts.put(heading, examples.size());
        });
    setContent(content);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    getVerticalBar().setIncrement(24);
    content.addPaintListener(event -> previews.resume());
    addListener(
        SWT.Resize,
        event -> {
          grid.numColumns = Math.max(1, (getClientArea().width - 28) / (CARD_WIDTH + 12));
          wholeRows.forEach(row -> row.horizontalSpan = grid.numColumns);
          setMinHeight(content.computeSize(getClientArea().width, SWT.DEFAULT).y);
          content.layout(true);
        });
  }

  /** Gives each group a link to itself, since most lie below the window's edge. */
  void listGroups(Composite row) {
    firstCards.forEach(
        (heading, card) -> {
          Link link = new Link(row, SWT.NONE);
          link.setText(
              "<a>" + heading.getText().replace('<', '‹') + "</a> (" + counts.get(heading) + ")");
          link.addListener(
              SWT.Selection,
              event -> {
                card.forceFocus();
                setOrigin(0, heading.getLocation().y - 8);
              });
        });
  }

  /** The arrow keys move from card to card. */
  private void step(Card from, int key) {
    int index = cards.indexOf(from);
    Point at = from.getLocation();
    Comparator<Card> nearest =
        Comparator.comparingInt((Card card) -> Math.abs(card.getLocation().y - at.y))
            .thenComparingInt(card -> Math.abs(card.getLocation().x - at.x));
    Optional<Card> next =
        switch (key) {
          case SWT.ARROW_LEFT -> Optional.of(cards.get(Math.max(0, index - 1)));
          case SWT.ARROW_RIGHT -> Optional.of(cards.get(Math.min(cards.size() - 1, index + 1)));
          case SWT.ARROW_UP ->
              cards.stream().filter(card -> card.getLocation().y < at.y).min(nearest);
          case SWT.ARROW_DOWN ->
              cards.stream().filter(card -> card.getLocation().y > at.y).min(nearest);
          case SWT.HOME -> Optional.of(cards.getFirst());
          case SWT.END -> Optional.of(cards.getLast());
          default -> Optional.empty();
        };
    next.ifPresent(Card::forceFocus);
  }
}
