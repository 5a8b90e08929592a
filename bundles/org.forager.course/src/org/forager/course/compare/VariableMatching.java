package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;

/**
 * Pairs the variables of two models. Namesakes always pair. The rest pair in the way that makes the
 * rates most alike, and only if something speaks for it.
 */
final class VariableMatching {
  /** Small, so that the affinity of variables decides only between pairings that are alike. */
  private static final double TIE_BREAK = 1e-3;

  private static final int EXHAUSTIVE = 5;
  private static final int SEARCHED = 16;

  /** Pads the shorter list: the variable opposite has no counterpart. */
  private static final String NONE = "";

  private final ExpandedModel mine;
  private final ExpandedModel reference;
  private final UnitBridge units;
  private final Map<String, String> namesakes = new LinkedHashMap<>();
  private final List<String> own = new ArrayList<>();
  private List<String> best = new ArrayList<>();
  private double bestScore = -1;

  private VariableMatching(ExpandedModel mine, ExpandedModel reference, UnitBridge units) {
    this.mine = mine;
    this.reference = reference;
    this.units = units;
  }

  static ModelPair pair(ExpandedModel mine, ExpandedModel reference, UnitBridge units) {
    return new VariableMatching(mine, reference, units).search();
  }

  private ModelPair search() {
    for (String name : mine.variables.keySet()) {
      if (reference.variables.containsKey(name)) {
        namesakes.put(name, name);
      } else {
        own.add(name);
      }
    }
    List<String> open = new ArrayList<>(reference.variables.keySet());
    open.removeIf(namesakes::containsKey);
    if (own.isEmpty() || open.isEmpty()) {
      return new ModelPair(mine, reference, units, namesakes);
    }
    // First by looks, and among equals in the order of the text.
    for (String name : own) {
      String likest =
          open.stream().max(Comparator.comparing(other -> affinity(name, other))).orElse(NONE);
      open.remove(likest);
      best.add(likest);
    }
    best.addAll(open);
    own.addAll(Collections.nCopies(open.size(), NONE));
    boolean perfect = consider(best);
    if (!perfect && own.size() <= EXHAUSTIVE) {
      permute(new ArrayList<>(best), 0);
    } else if (!perfect && own.size() <= SEARCHED) {
      climb();
    }
    ModelPair paired = pairing(best);
    boolean anyAlike = paired.likeness(new SampleSpace(paired, List.of()).ordinary(3)) > 0;
    Map<String, String> kept = new LinkedHashMap<>(paired.variables);
    kept.entrySet()
        .removeIf(
            pair ->
                !namesakes.containsKey(pair.getKey())
                    && !anyAlike
                    && own.size() > 1
                    && affinity(pair.getKey(), pair.getValue()) < 1);
    return new ModelPair(mine, reference, units, kept);
  }

  private boolean permute(List<String> order, int from) {
    if (from == order.size()) {
      return consider(order);
    }
    for (int i = from; i < order.size(); i++) {
      Collections.swap(order, from, i);
      if (permute(order, from + 1)) {
        return true;
      }
      Collections.swap(order, from, i);
    }
    return false;
  }

  private void climb() {
    for (double before = -1; bestScore > before; ) {
      before = bestScore;
      for (int i = 0; i < own.size(); i++) {
        for (int j = 0; j < i; j++) {
          List<String> order = new ArrayList<>(best);
          Collections.swap(order, i, j);
          if (consider(order)) {
            return;
          }
        }
      }
    }
  }

  /** Keeps an order if it is the best so far; true if no other can be better. */
  private boolean consider(List<String> order) {
    ModelPair paired = pairing(order);
    double likeness = paired.likeness(new SampleSpace(paired, List.of()).ordinary(3));
    double score =
        likeness
            + TIE_BREAK
                * paired.variables.entrySet().stream()
                    .mapToDouble(pair -> affinity(pair.getKey(), pair.getValue()))
                    .sum();
    if (score > bestScore) {
      bestScore = score;
      best = List.copyOf(order);
    }
    return paired.laws.size() >= Math.min(mine.variables.size(), reference.variables.size())
        && likeness == 2 * paired.laws.size();
  }

  private ModelPair pairing(List<String> order) {
    Map<String, String> pairs = new LinkedHashMap<>(namesakes);
    for (int i = 0; i < order.size(); i++) {
      if (!own.get(i).equals(NONE) && !order.get(i).equals(NONE)) {
        pairs.put(own.get(i), order.get(i));
      }
    }
    return new ModelPair(mine, reference, units, pairs);
  }

  /** How alike two variables look, before their rates are tried. */
  private double affinity(String name, String other) {
    Variable a = mine.variable(name);
    Variable b = reference.variable(other);
    boolean spelt =
        letters(name).equals(letters(other)) || letters(last(name)).equals(letters(last(other)));
    boolean roles = a.role() == b.role() && a.role() != Role.STATE;
    return (spelt ? 4 : 0) + (roles ? 2 : 0) + (mine.start(name) == reference.start(other) ? 1 : 0);
  }

  /** A level without its resource, or an element without its array. */
  private static String last(String name) {
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('[')) + 1);
  }

  private static String letters(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }
}
