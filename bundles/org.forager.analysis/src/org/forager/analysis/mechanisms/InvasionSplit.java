package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Population;
import org.forager.core.Numbers;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/**
 * The contributions to one invasion exponent.
 *
 * @param terms empty if it could not be split
 * @param obstacle why not, as the end of a sentence; otherwise empty
 */
record InvasionSplit(DecidingInvasion invasion, List<GrowthTerm> terms, String obstacle) {
  /** What it comes to, and why. */
  String sentence() {
    String name = invasion.invader().label();
    Exponent rate = invasion.exponent();
    List<String> residents = Population.labels(invasion.community().residents());
    String task = residents.isEmpty() ? "grow alone" : "invade " + Words.the(residents);
    String start = Words.opening(Words.the(name));
    if (rate.sign() == 0) {
      return "Whether " + Words.the(name) + " can " + task + " is too close to call.";
    }
    start += (rate.sign() > 0 ? " can " : " cannot ") + task;
    start += " (" + Numbers.rounded(rate.value(), 3) + ")";
    if (terms.isEmpty()) {
      return start + ", but the rate cannot be split: " + obstacle + ".";
    }
    List<GrowthTerm> ranked =
        terms.stream()
            .sorted(Comparator.comparingDouble(term -> -rate.sign() * term.value()))
            .toList();
    GrowthTerm main = ranked.getFirst();
    if (Math.abs(main.value()) <= main.error()) {
      return start + ", but no one mechanism stands out from its error.";
    }
    List<String> also =
        ranked.stream()
            .skip(1)
            .filter(term -> rate.sign() > 0 && without(term) < 0)
            .map(GrowthTerm::meaning)
            .toList();
    return start
        + (rate.sign() > 0 ? ", mainly through " : ", mainly because of ")
        + (isTrait(main) ? rate.sign() > 0 ? "an advantage in " : "a disadvantage in " : "")
        + main.meaning()
        + " ("
        + Numbers.rounded(main.value(), 3)
        + "); without that "
        + switch (without(main)) {
          case 1 -> rate.sign() > 0 ? "it would still persist" : "it could";
          case -1 -> rate.sign() > 0 ? "it would not persist" : "it still could not";
          default -> "its rate could not be told from 0";
        }
        + (also.isEmpty() ? "." : ". It also needs " + Words.list(also) + ".");
  }

  /** Whether a term is one that any population has, more or less, and no mechanism by itself. */
  private static boolean isTrait(GrowthTerm term) {
    return term.name().matches("mean|loss|growth|(food|enemy)\\(.*");
  }

  /** The sign of the exponent without a term. */
  private int without(GrowthTerm term) {
    Exponent rate = invasion.exponent();
    return new Exponent(rate.value() - term.value(), rate.error() + term.error()).sign();
  }

  Chart chart(Colours colours, String unit) {
    List<String> names = new ArrayList<>(terms.stream().map(GrowthTerm::name).toList());
    names.add("total");
    int n = terms.size();
    double[] places = IntStream.range(0, n).asDoubleStream().toArray();
    double[] values = terms.stream().mapToDouble(GrowthTerm::value).toArray();
    double width = 0.7;
    List<Layer> layers = new ArrayList<>();
    layers.add(new Layer.Bars("", colours.of(invasion.invader().name()), places, values, width));
    double[] total = {invasion.exponent().value()};
    layers.add(new Layer.Bars("", Palette.GREY, new double[] {n}, total, width));
    Polyline errors = new Polyline();
    for (int k = 0; k < n; k++) {
      errors.segment(k, values[k] - terms.get(k).error(), k, values[k] + terms.get(k).error());
    }
    errors.draw(layers, "", Palette.INK, Layer.Stroke.THIN);
    return new Chart(
        "Growth of " + invasion.title(),
        Axis.of("term", "").labelled(names),
        Axis.of("contribution", unit),
        layers);
  }
}
