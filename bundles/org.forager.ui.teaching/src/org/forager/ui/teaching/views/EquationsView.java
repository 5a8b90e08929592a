package org.forager.ui.teaching.views;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.actions.ActionFactory;
import org.forager.core.Place;
import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.presentation.equations.EquationGroup;
import org.forager.presentation.equations.EquationGroups;
import org.forager.presentation.equations.LatexText;
import org.forager.presentation.equations.PlainText;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.internal.Latest;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** The derived equations of the active model, typeset. */
public final class EquationsView extends ModelView<EquationSheet> {
  /** About as many formulas as fill the first few screens. */
  private static final int FIRST_FORMULAS = 240;

  private @Nullable EquationSystem wanted;
  private List<EquationGroup> sections = List.of();
  private Map<String, Optional<TypesetFormula>> known = Map.of();

  @Override
  void createTools(Composite row) {
    ToolBar bar = new ToolBar(row, SWT.FLAT);
    Widgets.tool(
        bar,
        SWT.PUSH,
        "Copy as LaTeX",
        "Copies every equation. A right click copies one.",
        item -> copyAll());
    Widgets.tool(
        bar,
        SWT.PUSH,
        "Write a Report…",
        "One web page with the model and its saved analyses.",
        item -> ReportHandler.ask(getSite().getPage()));
  }

  @Override
  EquationSheet createPaper(Composite parent, Consumer<Place> reveal) {
    EquationSheet sheet = new EquationSheet(parent, reveal);
    HelpTopics.set(parent, "equations");
    sheet.setMenu(Widgets.menu(sheet, this::fill));
    getViewSite()
        .getActionBars()
        .setGlobalActionHandler(
            ActionFactory.COPY.getId(),
            new Action() {
              @Override
              public void run() {
                sheet
                    .equation()
                    .ifPresentOrElse(one -> copy(LatexText.display(List.of(one))), () -> copyAll());
              }
            });
    return sheet;
  }

  private void fill(Menu menu) {
    paper()
        .term()
        .ifPresent(term -> Widgets.item(menu, "Copy the Term as LaTeX", () -> copy(term.latex())));
    paper()
        .equation()
        .ifPresent(
            one ->
                Widgets.item(
                    menu,
                    "Copy the Equation as LaTeX",
                    () -> copy(LatexText.display(List.of(one)))));
    Widgets.separator(menu);
    if (!sections.isEmpty()) {
      Widgets.item(menu, "Copy All as LaTeX", this::copyAll);
      Widgets.item(menu, "Copy All as Text", () -> copy(PlainText.of(sections)));
    }
  }

  private void copyAll() {
    if (!sections.isEmpty()) {
      copy(LatexText.of(sections));
    }
  }

  @Override
  void show(@Nullable Model model) {
    EquationSystem system = model == null ? null : model.system();
    if (system == null) {
      present(List.of(), Map.of());
    } else if (system != wanted) {
      Map<String, Optional<TypesetFormula>> before = known;
      submit(ticket -> typeset(system, before, ticket));
    } else {
      markCaret();
    }
    wanted = system;
  }

  /** Only formulas that an edit has changed are set again. */
  private Runnable typeset(
      EquationSystem system, Map<String, Optional<TypesetFormula>> before, Latest.Ticket ticket) {
    List<EquationGroup> all = EquationGroups.of(system);
    Map<String, Optional<TypesetFormula>> set = new HashMap<>();
    int fresh = 0;
    for (String latex : EquationSheet.formulas(all)) {
      if (ticket.cancelled()) {
        throw new CancellationException();
      }
      Optional<TypesetFormula> old = before.get(latex);
      set.put(latex, old == null ? TypesetFormula.of(latex) : old);
      if (old == null && ++fresh == FIRST_FORMULAS) {
        // A large model shows its start at once, and the rest as plain text meanwhile.
        Map<String, Optional<TypesetFormula>> start = new HashMap<>(before);
        start.putAll(set);
        ticket.report(() -> present(all, start));
      }
    }
    return () -> present(all, set);
  }

  private void present(List<EquationGroup> all, Map<String, Optional<TypesetFormula>> set) {
    sections = all;
    known = set;
    paper().setContent(all, set);
    markCaret();
  }
}
