package org.forager.ui.analysis.internal.results;

import java.util.List;
import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.LiveListener;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Tabs;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** The open results of the active model, in one pane or two. */
public final class ResultsView extends ViewPart {
  private @Nullable Panel panel;

  @Override
  public void createPartControl(Composite parent) {
    Panel made = new Panel(parent, getSite().getPage());
    panel = made;
    IWorkbenchPage page = getSite().getPage();
    IPartListener2 visibility =
        new IPartListener2() {
          @Override
          public void partVisible(IWorkbenchPartReference part) {
            if (ResultsView.this.equals(part.getPart(false))) {
              made.setInView(true);
            }
          }

          @Override
          public void partHidden(IWorkbenchPartReference part) {
            if (ResultsView.this.equals(part.getPart(false))) {
              made.setInView(false);
            }
          }
        };
    page.addPartListener(visibility);
    made.addListener(SWT.Dispose, event -> page.removePartListener(visibility));
    LiveModels.follow(page, made, made);
  }

  @Override
  public void setFocus() {
    if (panel != null) {
      panel.takeFocus();
    }
  }

  private static final class Panel extends Composite implements LiveListener {
    private final SashForm sash;
    private final ResultPane first;
    private final ResultPane second;
    private final Label hint;
    private @Nullable Session session;
    private boolean inView = true;

    Panel(Composite parent, IWorkbenchPage page) {
      super(parent, SWT.NONE);
      Widgets.paper(this);
      HelpTopics.set(this, "workbench Results");
      GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
      hint = new Label(this, SWT.WRAP | SWT.CENTER);
      GridDataFactory.swtDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, true)
          .hint(100, SWT.DEFAULT)
          .applyTo(hint);
      sash = new SashForm(this, SWT.VERTICAL);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
      first = new ResultPane(sash);
      second = new ResultPane(sash);
      ToolBar bar = new ToolBar(first.folder(), SWT.FLAT | SWT.RIGHT);
      Widgets.menuTool(bar, "New analysis", "", menu -> AnalysisMenu.fill(menu, page));
      first.folder().setTopRight(bar, SWT.RIGHT);
      addListener(
          SWT.Resize,
          event ->
              sash.setOrientation(getSize().x > 1.5 * getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
    }

    void takeFocus() {
      Control page =
          first.folder().getSelection() == null ? null : first.folder().getSelection().getControl();
      (page != null && page.isVisible() ? page : this).forceFocus();
    }

    void setInView(boolean visible) {
      inView = visible;
      arrange();
    }

    @Override
    public void modelChanged(@Nullable LiveModel model) {
      if (model == null || !model.equals(session) || model.results().isEmpty()) {
        session = (Session) model;
        arrange();
      }
    }

    @Override
    public void resultsChanged(LiveModel model) {
      arrange();
    }

    @Override
    public void resultChanged(LiveResult result) {
      first.refresh((OpenResult) result);
      second.refresh((OpenResult) result);
    }

    private void arrange() {
      Session now = session;
      if (now == null) {
        first.show(List.of(), null, false);
        second.show(List.of(), null, false);
        hint.setText("Open a model to see its results here.");
      } else {
        Tabs tabs = now.tabs();
        Control only = tabs.in(true).isEmpty() ? first.folder() : null;
        if (!Objects.equals(only, sash.getMaximizedControl())) {
          sash.setMaximizedControl(only);
        }
        first.show(tabs.in(false), tabs.top(false), inView);
        second.show(tabs.in(true), tabs.top(true), inView);
        hint.setText(
            now.errors().isEmpty()
                ? "Reading the model…"
                : Widgets.literal(
                    "Results appear as soon as the model has no errors.\n\n"
                        + Background.text(now.errors().subList(0, 1))));
        hint.requestLayout();
      }
      boolean ready = now != null && (now.snapshot() != null || !now.results().isEmpty());
      Widgets.include(hint, !ready);
      Widgets.include(sash, ready);
    }
  }
}
