package org.forager.engine.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.forager.core.system.Declaration;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.Program;

/**
 * How accurately the cells of a population that diffuses or drifts are followed. Ahead of a front
 * the density falls without bound from cell to cell, and no step could follow each relative to
 * itself. So the cells share an absolute tolerance that follows the population's densest cell, and
 * a population is as accurate when it is rare everywhere as when it is common.
 */
final class CellScales {
  /** The tolerance is renewed when the densest cell has changed by this factor. */
  private static final double DRIFT = 2;

  /** For each coordinate, its population among those that are transported, or -1. */
  private final int[] populations;

  private final double share;
  private final double[] scales;
  private final double[] densest;

  /** {@code share} is the tolerance over the density of the densest cell. */
  CellScales(Program program, double share) {
    this.share = share;
    populations = new int[program.coordinates()];
    Arrays.fill(populations, -1);
    Map<String, Integer> numbers = new HashMap<>();
    for (Declaration own : program.system().declarations()) {
      if (own instanceof Declaration.Consumer consumer
          && !consumer.fixed()
          && !own.transfers().isEmpty()
          && own.symbol().indices().stream()
              .anyMatch(index -> program.system().set(index.set()).grid() != null)) {
        NameSlot slot = program.layout().entry(own.name());
        for (int i = slot.state(); i < slot.state() + slot.size(); i++) {
          populations[i] =
              numbers.computeIfAbsent(
                  program.columns().coordinates().get(i).owner(), key -> numbers.size());
        }
      }
    }
    scales = new double[numbers.size()];
    densest = new double[scales.length];
  }

  /**
   * The absolute tolerance of a coordinate; 0 if it is no such cell, or its population is absent.
   */
  double tolerance(int coordinate) {
    return populations[coordinate] < 0 ? 0 : share * scales[populations[coordinate]];
  }

  /** Looks at the plain densities of the cells, and says whether any tolerance has changed. */
  boolean follow(double[] y, boolean[] logged) {
    if (scales.length == 0) {
      return false;
    }
    Arrays.fill(densest, 0);
    for (int i = 0; i < populations.length; i++) {
      if (populations[i] >= 0 && !logged[i] && y[i] > densest[populations[i]]) {
        densest[populations[i]] = y[i];
      }
    }
    boolean changed = false;
    for (int p = 0; p < scales.length; p++) {
      if (densest[p] > DRIFT * scales[p] || DRIFT * densest[p] < scales[p]) {
        scales[p] = densest[p];
        changed = true;
      }
    }
    return changed;
  }
}
