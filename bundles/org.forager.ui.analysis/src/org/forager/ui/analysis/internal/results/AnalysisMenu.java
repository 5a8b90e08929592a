package org.forager.ui.analysis.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.system.SavedAnalysis;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;

/** Every analysis that can be run on the active model: each kind, then the saved ones. */
public final class AnalysisMenu extends CompoundContributionItem {
  @Override
  protected IContributionItem[] getContributionItems() {
    return items(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage())
        .toArray(IContributionItem[]::new);
  }

  static void fill(Menu menu, IWorkbenchPage page) {
    items(page).forEach(item -> item.fill(menu, -1));
  }

  private static List<IContributionItem> items(IWorkbenchPage page) {
    Session session = (Session) LiveModels.active(page);
    Snapshot snapshot = session == null ? null : session.snapshot();
    List<IContributionItem> items = new ArrayList<>();
    for (String kind : Analyses.kinds()) {
      items.add(item(page, kind + " – " + gist(kind), snapshot != null, now -> open(now, kind)));
    }
    if (snapshot != null && !snapshot.system().analyses().isEmpty()) {
      items.add(new Separator());
      for (SavedAnalysis saved : snapshot.system().analyses()) {
        String name = saved.symbol().name();
        items.add(
            item(page, name + " (saved " + saved.kind() + ")", true, now -> now.openSaved(name)));
      }
    }
    return items;
  }

  /** The start of an analysis's description, short enough for a menu. */
  private static String gist(String kind) {
    try {
      String description = Analyses.get(kind).description().replaceFirst("\\.$", "");
      return description.length() <= 72
          ? description
          : description.substring(0, 72).replaceFirst("[,;:]? \\S*$", "") + "…";
    } catch (ForagerException e) {
      return "cannot be loaded";
    }
  }

  private static void open(Session session, String kind) {
    boolean needsOptions =
        Analyses.get(kind).options().stream()
            .anyMatch(option -> option.required() || option.type() == Option.Type.SPAN);
    session
        .tabs()
        .open(
            kind,
            Suggestions.required(session, kind),
            Map.of(ResultPage.FORM, needsOptions ? ResultPage.OPTIONS : ""));
  }

  private static IContributionItem item(
      IWorkbenchPage page, String text, boolean enabled, Consumer<Session> open) {
    Action action =
        new Action(Widgets.literal(text).replace('@', ' ')) {
          @Override
          public void run() {
            if (LiveModels.active(page) instanceof Session session) {
              Background.attempt(
                  page.getWorkbenchWindow().getShell(), "Analyse", () -> open.accept(session));
              try {
                page.showView(LiveModels.RESULTS_VIEW, null, IWorkbenchPage.VIEW_VISIBLE);
              } catch (PartInitException e) {
                ILog.of(AnalysisMenu.class).log(e.getStatus());
              }
            }
          }
        };
    action.setEnabled(enabled);
    return new ActionContributionItem(action);
  }
}
