package org.forager.ui.analysis.internal.fit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.swt.widgets.Shell;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.ResultAction;

/**
 * Writes a fit's estimates, and the sliders that it rests on, into the model's text, as one
 * undoable edit.
 */
public final class WriteEstimates implements ResultAction {
  @Override
  public boolean enabled(LiveResult fit) {
    return Estimates.ready(fit);
  }

  @Override
  public void run(LiveResult fit, Shell shell) {
    LiveModel owner = fit.owner();
    Map<String, Double> estimates = Estimates.of(fit);

    // The estimates hold only together with the other values that the fit was made with.
    Map<String, Double> values = new LinkedHashMap<>(owner.values());
    values.putAll(
        new Arguments(Analyses.options(fit.kind()), fit.options(), Path.of(""))
            .inUnitsOf(Objects.requireNonNull(owner.model()))
            .settings("set"));
    values.putAll(estimates);
    refuseIfHidden(
        Objects.requireNonNull(owner.model()),
        fit.options().getOrDefault("scenario", owner.scenario()),
        values.keySet());
    owner.source().writeValues(values);
    owner.resetValues(values.keySet());
    values.keySet().removeAll(estimates.keySet());
    if (!values.isEmpty()) {
      Exports.announce(
          "Also wrote " + String.join(", ", values.keySet()) + ", with which the fit was made.");
    }
    // Undo goes to the part that has the focus.
    owner.source().editor().getSite().getPage().activate(owner.source().editor());
  }

  /** The scenario's own value would win, and the base would get an estimate that is not its own. */
  private static void refuseIfHidden(Model model, String scenario, Set<String> names) {
    model.system().scenarios().stream()
        .filter(one -> one.symbol().name().equals(scenario))
        .flatMap(one -> one.assignments().stream())
        .map(assignment -> assignment.target().name())
        .filter(
            set -> names.stream().anyMatch(name -> name.equals(set) || name.startsWith(set + "[")))
        .findFirst()
        .ifPresent(
            name -> {
              throw ForagerException.usage(
                  "The scenario '"
                      + scenario
                      + "' sets '"
                      + name
                      + "' itself. Press Move Sliders, and then save the sliders as a scenario.");
            });
  }
}
