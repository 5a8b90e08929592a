package org.forager.engine.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.forager.core.model.Accuracy;
import org.forager.engine.graph.Node;
import org.forager.engine.patch.PatchPlan;

/**
 * Delays and patches under one scheme. Both make the model's slots from the past of some formulas,
 * the <em>channels</em>: first each delayed value, then each rate at which patches are visited.
 */
public final class Memories implements Memory {
  final Past past;
  final List<PatchPlan> patches = new ArrayList<>();
  final Code channels;
  final Code lags;

  /** How many channels are delays. */
  final int delays;

  private Memories(Past past) {
    this.past = past;
    delays = past.lags().size();
    List<Node> formulas = new ArrayList<>(past.lags().stream().map(Past.Lag::value).toList());
    for (Past.Patchy patchy : past.patches()) {
      patches.add(new PatchPlan(past, patchy, formulas.size()));
      patchy.visits().forEach(visit -> formulas.add(visit.rate()));
    }
    channels = past.compile(formulas);
    lags = past.compile(past.lags().stream().map(Past.Lag::lag).toList());
  }

  public static Memory of(Past past) {
    return new Memories(past);
  }

  @Override
  public Steady steady(Workspace workspace) {
    return new Settler(this, workspace, false);
  }

  @Override
  public Course course(
      Workspace workspace, double start, double[] x, Accuracy accuracy, BooleanSupplier cancelled) {
    return new Recorder(this, workspace, start, x, accuracy, cancelled);
  }
}
