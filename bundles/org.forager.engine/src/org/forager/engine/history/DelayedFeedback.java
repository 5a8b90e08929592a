package org.forager.engine.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.forager.core.model.Eigenvalue;
import org.forager.engine.patch.SteadyPatches;

/**
 * A model with memory, linearised at an equilibrium. Its members are the coordinates and then the
 * channels. The characteristic equation has one factor for each loop of members that affect each
 * other, so the loops are solved apart: an absent consumer is a loop of its own.
 */
final class DelayedFeedback {
  static final Eigenvalue UNKNOWN = new Eigenvalue(Double.NaN, Double.NaN);

  final SteadySolver settler;
  final int coordinates;
  final double[] lags;

  /** For each member, the derivative of its change or its value by each entry of x. */
  final double[][] rows;

  /** For each member, the entries of x through which it acts. */
  final int[][] outlets;

  DelayedFeedback(SteadySolver settler, double[] lags, double[][] changes) {
    this.settler = settler;
    this.lags = lags;
    coordinates = changes.length;
    rows = Arrays.copyOf(changes, coordinates + settler.partials.length);
    System.arraycopy(settler.partials, 0, rows, coordinates, settler.partials.length);
    outlets = new int[rows.length][];
    for (int member = 0; member < rows.length; member++) {
      if (member < coordinates) {
        outlets[member] = new int[] {member};
      } else if (isDelay(member)) {
        outlets[member] = new int[] {settler.plan.past.lags().get(member - coordinates).slot()};
      } else {
        outlets[member] =
            patches(member).responds(visit(member)) ? patches(member).plan().slots() : new int[0];
      }
    }
  }

  boolean isDelay(int member) {
    return member >= coordinates && member < coordinates + lags.length;
  }

  /** Whether a member is the mean of its value over its lag. */
  boolean isAveraged(int member) {
    return isDelay(member) && settler.plan.past.lags().get(member - coordinates).averaged();
  }

  boolean isDiscrete() {
    return settler.plan.past.system().discrete();
  }

  /** The patches that a member visits. */
  SteadyPatches patches(int member) {
    int p = settler.patches.length - 1;
    while (settler.patches[p].plan().firstChannel() > member - coordinates) {
      p--;
    }
    return settler.patches[p];
  }

  int visit(int member) {
    return member - coordinates - patches(member).plan().firstChannel();
  }

  List<Eigenvalue> spectrum() {
    for (double lag : lags) {
      if (!(lag >= 0 && Double.isFinite(lag))) {
        return List.of(UNKNOWN);
      }
    }
    BitSet[] causes = causes();
    List<Eigenvalue> roots = new ArrayList<>();
    BitSet done = new BitSet();
    boolean patchesAnswered = false;
    for (int i = 0; i < rows.length; i = done.nextClearBit(i + 1)) {
      int[] loop = new int[rows.length - i];
      int size = 0;
      for (int j = i; j < rows.length; j++) {
        if (j == i || (causes[i].get(j) && causes[j].get(i))) {
          loop[size++] = j;
          done.set(j);
        }
      }
      if (i < coordinates || causes[i].get(i)) {
        List<Eigenvalue> found = solve(Arrays.copyOf(loop, size));
        patchesAnswered |= loop[size - 1] >= coordinates + lags.length && !found.isEmpty();
        roots.addAll(found);
      }
    }
    for (int p = 0;
        p < settler.patches.length && !(patchesAnswered && settler.patches.length == 1);
        p++) {
      if (!patchesAnswered || settler.patches[p].isResting()) {
        roots.add(new Eigenvalue(settler.patches[p].relaxation(), 0));
      }
    }
    // NaN comes first, so that a root that is unknown is never passed over.
    Comparator<Eigenvalue> order =
        Comparator.comparingDouble(isDiscrete() ? Eigenvalue::modulus : Eigenvalue::real);
    roots.sort(order.thenComparingDouble(Eigenvalue::imaginary).reversed());
    return roots;
  }

  /** For each member, those that affect it, however indirectly. */
  private BitSet[] causes() {
    BitSet[] causes = new BitSet[rows.length];
    for (int i = 0; i < rows.length; i++) {
      causes[i] = new BitSet();
      for (int j = 0; j < rows.length; j++) {
        for (int outlet : outlets[j]) {
          if (rows[i][outlet] != 0) {
            causes[i].set(j);
          }
        }
      }
    }
    for (int k = 0; k < rows.length; k++) {
      for (BitSet own : causes) {
        if (own.get(k)) {
          own.or(causes[k]);
        }
      }
    }
    return causes;
  }

  private List<Eigenvalue> solve(int[] loop) {
    if (loop.length == 1 && loop[0] < coordinates) {
      return List.of(new Eigenvalue(rows[loop[0]][loop[0]] + (isDiscrete() ? 1 : 0), 0));
    }
    if (loop.length == 2 && loop[0] < coordinates && loop[1] >= coordinates + lags.length) {
      double root = SingleConsumerStability.leadingRoot(this, loop[0], loop[1]);
      if (!Double.isNaN(root)) {
        return List.of(new Eigenvalue(root, 0));
      }
    }
    return new CharacteristicEquation(this, loop).leadingRoots();
  }
}
