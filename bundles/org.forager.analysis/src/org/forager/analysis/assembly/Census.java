package org.forager.analysis.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Population;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;

/**
 * Turns attractors into communities. Sets of populations are sets of their indices. Not
 * thread-safe.
 */
final class Census {
  /** Below this share of its typical density, a population with immigrants has none coming. */
  private static final double ABSENT = 1e-12;

  /** Hints that agree to this share stand for the same equilibrium. */
  private static final double SAME_HINT = 0.3;

  /** A run leaves an equilibrium from this share of each density away. */
  private static final double ASIDE = 0.02;

  final LongRun view;
  final Roots roots;
  final Context context;
  final SearchPlan plan;

  Census(LongRun view, SearchPlan plan, Context context) {
    this.view = view;
    this.plan = plan;
    this.context = context;
    this.roots = new Roots(view, context);
  }

  /** The coordinates that may differ from 0 beside a set of populations. */
  BitSet face(BitSet set) {
    BitSet face = view.everything();
    for (PopulationBlock block : view.populations().closed()) {
      if (!set.get(block.population().index())) {
        Vectors.put(face, view.populations().unit(block.lead()), false);
      }
    }
    return face;
  }

  List<Population> populations(BitSet set) {
    return set.stream()
        .mapToObj(index -> view.populations().blocks().get(index).population())
        .toList();
  }

  /** Whether a state has all of the closed populations of a set, and no others. */
  boolean fills(double[] state, BitSet set) {
    return view.populations().closed().stream()
        .allMatch(
            block ->
                set.get(block.population().index())
                    != Vectors.isZero(state, view.populations().unit(block.lead())));
  }

  /** The community on an attractor, with the exponent of every population that it lacks. */
  Community of(ReachedAttractor reached) {
    double[] mean = reached.attractor().mean();
    List<Population> residents = new ArrayList<>();
    List<Community.Invasion> invasions = new ArrayList<>();
    for (PopulationBlock block : view.populations().blocks()) {
      Population population = block.population();
      double least = population.open() ? ABSENT : 0;
      if (population.coordinates().stream()
          .anyMatch(i -> view.isConsumer(i) && mean[i] > least * view.typical(i))) {
        residents.add(population);
      } else if (!population.open()) {
        invasions.add(
            new Community.Invasion(
                population,
                reached.exponent(view, roots.rates(), block, plan.depth().settings, context)));
      }
    }
    return new Community(residents, reached.attractor(), invasions);
  }

  /** Whether a community is known; a point on a line of equilibria is, if it is invaded alike. */
  boolean isAmong(Community community, List<Community> known) {
    Attractor mine = community.attractor();
    for (Community other : known) {
      Attractor theirs = other.attractor();
      if (mine != null
          && theirs != null
          && other.hasSameResidents(community)
          && (ReachedAttractor.same(mine, theirs, view)
              || (mine.regime().equals(theirs.regime()) && invadedAlike(community, other)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean invadedAlike(Community a, Community b) {
    for (int k = 0; k < a.invasions().size(); k++) {
      Exponent mine = a.invasions().get(k).exponent();
      Exponent theirs = b.invasions().get(k).exponent();
      if (mine.value() != theirs.value()
          && !(Math.abs(mine.value() - theirs.value()) <= mine.error() + theirs.error())) {
        return false;
      }
    }
    return true;
  }

  /** A community's state, with the populations that it lacks at a share of their typical size. */
  double[] invaded(Community community, BitSet set, double share) {
    Attractor attractor = community.attractor();
    double[] state =
        (attractor == null || attractor instanceof Attractor.Unbounded
                ? view.model().start()
                : attractor.state())
            .clone();
    for (Community.Invasion invasion : community.invasions()) {
      invasion
          .invader()
          .coordinates()
          .forEach(
              i -> state[i] = set.get(invasion.invader().index()) ? share * view.typical(i) : 0);
    }
    return state;
  }

  /**
   * Whether no column that is positive at the model's own start, such as free nutrient, is
   * negative.
   */
  boolean isSensible(double[] state) {
    Rates rates = roots.rates();
    double[] start = view.model().start();
    List<String> positive =
        view.model().columns().stream()
            .filter(column -> rates.value(column, view.time(), start) > 0)
            .toList();
    return positive.stream().noneMatch(column -> rates.value(column, view.time(), state) < 0);
  }

  /** The neighbours' attractors of a set of populations: their equilibria, or the others. */
  List<Attractor> hints(BitSet set, boolean atRest) {
    List<Attractor> hints = new ArrayList<>();
    for (Community hint : plan.hints().stream().flatMap(List::stream).toList()) {
      Attractor attractor = hint.attractor();
      if (attractor != null
          && attractor instanceof Attractor.FixedPoint == atRest
          && fills(attractor.mean(), set)
          && hints.stream()
              .noneMatch(
                  known -> view.same(known.mean(), attractor.mean(), atRest ? SAME_HINT : 1))) {
        hints.add(attractor);
      }
    }
    return hints;
  }

  /** A state just beside an equilibrium. */
  double[] aside(double[] state) {
    double[] near = new double[state.length];
    Arrays.setAll(
        near,
        i ->
            state[i]
                + ASIDE
                    * Vectors.jitter(i)
                    * (state[i] == 0 && view.signed(i) && !view.canBeAbsent(i)
                        ? view.typical(i)
                        : state[i]));
    return near;
  }

  /** The bounded communities that lack just one of a set of populations. */
  static Stream<Community> neighbours(List<Community> smaller, BitSet set) {
    return smaller.reversed().stream()
        .filter(
            community ->
                community.liesIn(set)
                    && community.attractor() != null
                    && !(community.attractor() instanceof Attractor.Unbounded))
        .filter(
            community ->
                community.invasions().stream()
                        .filter(invasion -> set.get(invasion.invader().index()))
                        .count()
                    == 1);
  }
}
