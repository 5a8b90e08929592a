package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/**
 * A community that persists by itself, and how the other consumers fare when rare in it.
 *
 * @param members the coordinates of its consumers
 * @param attractor null where it is known to persist only because its members invade each other
 * @param rates by the coordinate of each consumer that is absent
 */
public record Resident(
    BitSet members,
    List<String> names,
    @Nullable Attractor attractor,
    SortedMap<Integer, Rate> rates) {

  static Resident of(LongRun view, Rates evaluator, int[] invaders, Attractor attractor) {
    BitSet members = new BitSet();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < view.size(); i++) {
      if (view.isConsumer(i)
          && attractor.mean()[i] > (view.optional(i) ? 0 : 1e-12 * view.typical(i))) {
        members.set(i);
        names.add(view.name(i));
      }
    }
    SortedMap<Integer, Rate> rates = new TreeMap<>();
    for (int i : invaders) {
      if (!members.get(i)) {
        rates.put(i, attractor.rate(view, evaluator, i));
      }
    }
    return new Resident(members, names, attractor.compact(), rates);
  }

  /** The names joined by "+". */
  public String key() {
    return String.join("+", names);
  }

  /** 1 if some consumer can invade, -1 if none can, and 0 if that is uncertain. */
  public int openness() {
    int sign = -1;
    for (Rate rate : rates.values()) {
      sign = Math.max(sign, rate.sign());
    }
    return sign;
  }

  /** The rate of the best invader. */
  public double margin() {
    double best = Double.NEGATIVE_INFINITY;
    for (Rate rate : rates.values()) {
      best = Math.max(best, rate.value());
    }
    return best;
  }

  /** Whether it lies on a face, and nothing else on that face is known to invade it. */
  boolean holds(BitSet face) {
    for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
      if (!face.get(i)) {
        return false;
      }
    }
    for (Map.Entry<Integer, Rate> rate : rates.entrySet()) {
      if (face.get(rate.getKey()) && rate.getValue().sign() > 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether it lies on a face, and has every consumer there that could be absent. */
  boolean fills(BitSet face) {
    return members.stream().allMatch(face::get) && rates.keySet().stream().noneMatch(face::get);
  }

  public boolean is(Attractor.Kind kind) {
    return attractor != null && attractor.kind() == kind;
  }
}
