package org.forager.engine.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.forager.core.model.Accuracy;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.patch.PatchPlan;

/**
 * Delays and patches under one scheme. Both make the model's slots from the past of some formulas,
 * the <em>channels</em>: first each delayed value, then each rate at which patches are visited.
 */
public final class CombinedHistory implements History {
  final HistoryPlan past;
  final List<PatchPlan> patches = new ArrayList<>();
  final CompiledFormulas channels;
  final CompiledFormulas lags;

  /** What each delay reads before the start, where it says so. */
  final CompiledFormulas befores;

  /** How many channels are delays. */
  final int delays;

  private CombinedHistory(HistoryPlan past) {
    this.past = past;
    delays = past.lags().size();
    List<FormulaNode> formulas =
        new ArrayList<>(past.lags().stream().map(HistoryPlan.Lag::value).toList());
    for (HistoryPlan.Patchy patchy : past.patches()) {
      patches.add(new PatchPlan(past, patchy, formulas.size()));
      patchy.visits().forEach(visit -> formulas.add(visit.rate()));
    }
    channels = past.compile(formulas);
    befores =
        past.compile(
            past.lags().stream()
                .map(lag -> Objects.requireNonNullElse(lag.before(), lag.lag()))
                .toList());
    lags = past.compile(past.lags().stream().map(HistoryPlan.Lag::lag).toList());
  }

  public static History of(HistoryPlan past) {
    return new CombinedHistory(past);
  }

  @Override
  public SteadyHistory steady(ThreadParameters workspace) {
    return new SteadySolver(this, workspace, false);
  }

  @Override
  public RunHistory course(
      ThreadParameters workspace,
      double start,
      double[] x,
      Accuracy accuracy,
      BooleanSupplier cancelled) {
    return new HistoryRecorder(this, workspace, start, x, accuracy, cancelled);
  }
}
