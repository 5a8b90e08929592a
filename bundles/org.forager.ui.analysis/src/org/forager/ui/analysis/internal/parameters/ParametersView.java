package org.forager.ui.analysis.internal.parameters;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.part.ViewPart;
import org.forager.core.system.Scenario;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.LiveListener;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** A slider and a field for each parameter and starting value of the active model. */
public final class ParametersView extends ViewPart {
  private @Nullable Panel panel;

  @Override
  public void createPartControl(Composite parent) {
    panel = new Panel(parent);
    LiveModels.follow(getSite().getPage(), panel, panel);
  }

  @Override
  public void setFocus() {
    if (panel != null) {
      panel.forceFocus();
    }
  }

  private static final class Panel extends Composite implements LiveListener {
    private final Text filter;
    private final ToolItem scenario;
    private final ToolItem reset;
    private final ToolItem write;
    private final KnobList list;
    private @Nullable Session session;

    Panel(Composite parent) {
      super(parent, SWT.NONE);
      Widgets.paper(this);
      HelpTopics.set(this, "workbench Parameters");
      GridLayoutFactory.fillDefaults()
          .numColumns(2)
          .spacing(4, 2)
          .extendedMargins(4, 4, 2, 0)
          .applyTo(this);
      ToolBar bar = new ToolBar(this, SWT.FLAT | SWT.RIGHT);
      GridDataFactory.swtDefaults().applyTo(bar);
      scenario = Widgets.menuTool(bar, Scenario.BASE, "", this::scenarios);
      reset = Widgets.tool(bar, SWT.PUSH, "Reset", "Put every slider back", item -> resetAll());
      write =
          Widgets.tool(
              bar,
              SWT.PUSH,
              "Write to text",
              "Write these values into the model, as one undoable edit",
              item -> write());
      filter = new Text(this, SWT.SEARCH | SWT.ICON_CANCEL);
      filter.setMessage("Find");
      GridDataFactory.swtDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, false)
          .hint(40, SWT.DEFAULT)
          .applyTo(filter);
      list = new KnobList(this);
      GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(list);
      bar.addPaintListener(event -> enableButtons());
      filter.addListener(SWT.Modify, event -> list.show(session, filter.getText()));
    }

    @Override
    public void modelChanged(@Nullable LiveModel model) {
      Session now = (Session) model;
      session = now;
      Widgets.label(scenario, "Scenario: " + (now == null ? Scenario.BASE : now.scenario()) + " ▾");
      enableButtons();
      list.show(now, filter.getText());
    }

    private void enableButtons() {
      Session now = session;
      Widgets.enable(scenario, now != null && now.snapshot() != null);
      Widgets.enable(reset, now != null && !now.values().isEmpty());
      Widgets.enable(write, now != null && now.writable() && !now.settings().isEmpty());
    }

    private void resetAll() {
      if (session != null) {
        session.resetValues(session.values().keySet());
      }
    }

    private void write() {
      if (session != null) {
        Background.attempt(getShell(), "Write to the Text", session::writeToText);
      }
    }

    private void scenarios(Menu menu) {
      Session now = session;
      Snapshot snapshot = now == null ? null : now.snapshot();
      if (now == null || snapshot == null) {
        return;
      }
      List<String> names = new ArrayList<>(List.of(Scenario.BASE));
      snapshot.system().scenarios().forEach(one -> names.add(one.symbol().name()));
      names.forEach(
          name ->
              Widgets.check(menu, name, name.equals(now.scenario()), () -> now.setScenario(name)));
      Widgets.separator(menu);
      Widgets.item(menu, "Save as Scenario…", () -> saveScenario(now, names))
          .setEnabled(now.writable() && !now.settings().isEmpty());
    }

    private void saveScenario(Session now, List<String> taken) {
      String title = "Save as Scenario";
      Widgets.askName(
              getShell(),
              title,
              "Name of the scenario:",
              Widgets.freeName("scenario", taken),
              name ->
                  taken.contains(name)
                          && (name.equals(Scenario.BASE) || !name.equals(now.scenario()))
                      ? "There is already a scenario of that name."
                      : null)
          .ifPresent(name -> Background.attempt(getShell(), title, () -> now.saveAsScenario(name)));
    }
  }
}
