package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Population;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Table;

/** Niche overlap and fitness ratio of pairs of competitors (Carroll, Cardinale and Nisbet 2011). */
final class Niches {
  /** More pairs than this cannot be labelled on the wedge. */
  private static final int MOST_LABELS = 10;

  private static final int WEDGE_POINTS = 60;

  /** The chart reaches this far beyond the points, and beyond the tip of the wedge. */
  private static final double MARGIN = 1.4;

  private record Pair(Population a, Population b, double overlap, double ratio) {}

  private final Evidence evidence;
  private final List<Pair> pairs = new ArrayList<>();
  private final Set<String> reasons = new LinkedHashSet<>();

  Niches(Evidence evidence) {
    this.evidence = evidence;
    List<Population> closed = evidence.populations().stream().filter(each -> !each.open()).toList();
    for (int i = 0; i < closed.size(); i++) {
      for (Population b : closed.subList(i + 1, closed.size())) {
        Population a = closed.get(i);
        double ofA = sensitivity(a, b);
        double ofB = sensitivity(b, a);
        if (ofA > 0 && ofB > 0) {
          pairs.add(new Pair(a, b, Math.sqrt(ofA * ofB), Math.sqrt(ofB / ofA)));
        }
      }
    }
  }

  /** The share of its growth when rare that one loses to the other; NaN if that has no meaning. */
  private double sensitivity(Population invader, Population other) {
    List<Exponent> alone = exponents(invader, List.of());
    List<Exponent> beside = exponents(invader, List.of(other));
    if (alone.size() == 1 && alone.getFirst().sign() <= 0) {
      return refused(invader.label() + " cannot grow when rare and alone");
    }
    if (alone.size() != 1 || beside.size() != 1) {
      return refused(
          alone.size() != 1
              ? "no single state without consumers was found"
              : other.label() + " has no single state in which it lives alone");
    }
    double loss = alone.getFirst().value() - beside.getFirst().value();
    if (!Double.isFinite(loss)) {
      return refused(invader.label() + " has no finite growth when rare");
    }
    return loss > alone.getFirst().error() + beside.getFirst().error()
        ? loss / alone.getFirst().value()
        : refused(other.label() + " does not harm " + invader.label());
  }

  private double refused(String reason) {
    reasons.add(reason);
    return Double.NaN;
  }

  private List<Exponent> exponents(Population invader, List<Population> residents) {
    return evidence.communities().stream()
        .filter(each -> each.residents().stream().filter(r -> !r.open()).toList().equals(residents))
        .flatMap(each -> each.exponent(invader).stream())
        .toList();
  }

  List<String> notes() {
    return reasons.isEmpty()
        ? List.of()
        : List.of(
            "Niche overlap has no meaning for "
                + (pairs.isEmpty() ? "these populations: " : "some pairs: ")
                + Words.list(List.copyOf(reasons))
                + ".");
  }

  Table table() {
    Table.Builder table =
        Table.builder("niches", Table.Column.named("a", "b", "overlap", "fitnessRatio"));
    pairs.forEach(pair -> table.row(pair.a.name(), pair.b.name(), pair.overlap, pair.ratio));
    return table.build();
  }

  /** The wedge within which a pair coexists, with a point for each pair. */
  Optional<Chart> wedge() {
    if (pairs.isEmpty()) {
      return Optional.empty();
    }
    double[] overlaps = pairs.stream().mapToDouble(Pair::overlap).toArray();
    double[] ratios = pairs.stream().mapToDouble(Pair::ratio).toArray();
    double right = MARGIN * Math.max(1, Vectors.largest(overlaps));
    double top =
        MARGIN * Arrays.stream(ratios).map(r -> Math.max(r, 1 / r)).reduce(right, Math::max);
    List<Layer> layers = new ArrayList<>();
    layers.add(region("coexistence", 2, 0, top));
    layers.add(region("priority", Palette.GREY, right, top));
    boolean one = pairs.size() == 1;
    Pair first = pairs.getFirst();
    double height = Math.pow(top, 0.75);
    layers.add(new Layer.Label((one ? first.a.label() : "a") + " wins", Palette.INK, 1, height));
    layers.add(
        new Layer.Label((one ? first.b.label() : "b") + " wins", Palette.INK, 1, 1 / height));
    layers.add(new Layer.Points("", Palette.INK, Layer.Marker.FILLED, overlaps, ratios));
    for (Pair pair : !one && pairs.size() <= MOST_LABELS ? pairs : List.<Pair>of()) {
      String name = pair.a.label() + " / " + pair.b.label();
      layers.add(
          new Layer.Label(name, Palette.INK, pair.overlap, pair.ratio * Math.pow(top, 0.07)));
    }
    String ratio = one ? first.a.label() + " over " + first.b.label() : "a over b";
    return Optional.of(
        new Chart(
            "Niche overlap and fitness ratio",
            Axis.of("niche overlap", "").between(0, right),
            Axis.of("fitness ratio, " + ratio, "").logarithmic(true).between(1 / top, top),
            layers));
  }

  /** The area between overlap and 1 / overlap, from an overlap of 1 to the edge of the chart. */
  private static Layer region(String name, int colour, double edge, double top) {
    double[] x = new double[2 * WEDGE_POINTS];
    double[] y = new double[x.length];
    for (int k = 0; k < WEDGE_POINTS; k++) {
      int back = x.length - 1 - k;
      x[k] = 1 + (edge - 1) * k / (WEDGE_POINTS - 1);
      x[back] = x[k];
      y[k] = Math.max(x[k], 1 / top);
      y[back] = 1 / y[k];
    }
    return new Layer.Region(name, colour, x, y);
  }
}
