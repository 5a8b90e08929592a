package org.forager.engine.run;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.model.RunNote;
import org.forager.engine.jump.HeadCount;
import org.forager.engine.jump.JumpNetwork;
import org.forager.engine.jump.NoiseKicks;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.ColumnEvaluator;
import org.jspecify.annotations.Nullable;

/** What runs in whole individuals have in common, in continuous and in discrete time. */
abstract class CountedRun extends Simulation {
  final HeadCount census;
  final @Nullable NoiseKicks kicks;
  private @Nullable ColumnEvaluator readout;

  CountedRun(
      RunParameters values,
      JumpNetwork network,
      Run run,
      double[] start,
      Run.Sink sink,
      int modes) {
    super(values, run, sink, modes);
    if (rows.gainers().length > 0) {
      throw ForagerException.usage(
          "'" + Model.LOG_GAIN + "' columns cannot be shown when individuals are counted.");
    }
    System.arraycopy(start, 0, x, 0, size);
    network.notes().forEach(this::note);
    census = new HeadCount(network, evaluator, x, values.seed(), this::note);
    kicks = network.isNoisy() ? new NoiseKicks(census, evaluator) : null;
  }

  private void note(String text) {
    notes.add(new RunNote.Plain(text));
  }

  /** The methods used so far. */
  abstract String methods();

  /** Sends the next row from the densities in {@link #x}. */
  final void send(double time) {
    if (rows.isPlain()) {
      rows.send(x);
      return;
    }
    if (readout == null) {
      readout = new ColumnEvaluator(evaluator, program.columns().groups(), program.growth());
    }
    evaluator.solveFast(time, x);
    readout.moveTo(time, x);
    rows.read(readout, x, 0);
    rows.send();
  }

  @Override
  final Run.End end(@Nullable Message failure) {
    return new Run.End(methods(), steps, t, Arrays.copyOf(x, size), failure, List.copyOf(notes));
  }

  @Override
  final void assign(int coordinate, double value) {
    census.set(coordinate, value);
  }

  @Override
  final void level(NameSlot patches, double density) {
    throw new IllegalStateException("Patches cannot be counted");
  }

  @Override
  final void parametersChanged() {
    // The rates are read afresh before every jump.
  }
}
