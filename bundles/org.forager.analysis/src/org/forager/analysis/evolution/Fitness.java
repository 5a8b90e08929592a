package org.forager.analysis.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.RandomAverage;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.RandomForcing;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;

/** The long-run growth of rare mutants among residents. Thread-safe. */
final class Fitness {
  /** Where each mutant needs a run, this many mutants ride along in one run. */
  private static final int BATCH = 26;

  /** Fewer where a mutant has many variables, so that a run has about this many more. */
  private static final int BATCH_VARIABLES = 80;

  /** Differences between mutants are good to these shares of their terms: at rest, and in a run. */
  private static final double RESTING_NOISE = 1e-10;

  private static final double RUNNING_NOISE = 1e-7;

  /** Residents that start at 0 are given this share of their typical density. */
  private static final double SEED = 0.1;

  /**
   * The mutants' rates among one resident.
   *
   * @param rates empty where the resident dies out, or its fate is unknown
   * @param noise below this, a difference between two of the rates means nothing
   * @param errors how far chance may have moved each rate
   * @param drift how far from 0 the averaging may leave the rate of a neutral mutant
   */
  record Among(
      double[] rates, double noise, double drift, boolean atRest, boolean known, double[] errors) {
    Among(double[] rates, double noise, double drift, boolean atRest, boolean known) {
      this(rates, noise, drift, atRest, known, new double[rates.length]);
    }

    /** With all rates 0 if none of them, however different the mutant, is more than drift. */
    Among withoutDrift() {
      return Arrays.stream(rates).allMatch(rate -> Math.abs(rate) <= drift)
          ? new Among(new double[rates.length], noise, drift, atRest, known)
          : this;
    }
  }

  private final LongRun residents;
  private final PopulationBlock block;
  private final String trait;
  private final Context context;
  private final Mutants mutants;
  private final Model single;

  /** {@code inside} is a view at a value of the trait at which no flow happens to be 0. */
  Fitness(LongRun residents, LongRun inside, PopulationBlock block, String trait, Context context) {
    Place place = inside.model().coordinates().get(block.lead()).place();
    String name = block.population().label();
    if (block.population().open()) {
      throw ForagerException.model(
          "cannot-evolve",
          "'"
              + name
              + "' gains immigrants from outside, so its growth when rare is not its fitness.",
          place);
    }
    LongRun seeded = residents;
    if (Vectors.isZero(residents.model().start(), inside.populations().unit(block.lead()))) {
      for (int i : block.population().coordinates()) {
        seeded = seeded.with(inside.name(i), SEED * inside.typical(i));
      }
    }
    this.residents = seeded;
    this.block = block;
    this.trait = trait;
    this.context = context.part();
    this.mutants = new Mutants(inside, block, trait);
    this.single =
        mutants
            .model(1, block.isSimple())
            .or(() -> mutants.model(1, true))
            .orElseThrow(
                () ->
                    ForagerException.model(
                        "cannot-evolve",
                        "Neither the growth nor the losses of '"
                            + name
                            + "' depend on '"
                            + trait
                            + "', so a mutant would not differ.",
                        place));
  }

  /** Why the answer may not be what the author meant; empty if there is no such doubt. */
  String warning() {
    return mutants
        .sharedEffect()
        .map(
            place ->
                "Warning: in the rate on line "
                    + place.line()
                    + ", "
                    + trait
                    + " multiplies the density of "
                    + block.population().label()
                    + " itself, and is taken as the mutant's. If that is what the residents do to others, as in shading, write resident("
                    + trait
                    + ") there, or this answer is wrong.")
        .orElse("");
  }

  boolean isRandom() {
    return RandomForcing.acts(residents);
  }

  Among among(double resident, double[] traits, RunSettings settings) {
    LongRun view = residents.with(trait, resident);
    boolean random = RandomForcing.acts(view);
    ReachedAttractor reached = Settling.fromStart(view, context, settings).reached();
    boolean gone =
        reached != null
            && block.population().coordinates().stream()
                .allMatch(i -> reached.attractor().mean()[i] == 0);
    if (reached == null || gone || reached.attractor() instanceof Attractor.Unbounded) {
      return new Among(new double[0], 0, 0, true, gone);
    }
    boolean atRest = reached.attractor() instanceof Attractor.FixedPoint;
    boolean runs = mutants.needsRuns() || !(atRest || (block.isSimple() && reached.needsNoRun()));
    int batch =
        runs
            ? Math.clamp(BATCH_VARIABLES / block.core().cardinality(), 2, BATCH)
            : traits.length + 1;
    double[] rates = new double[traits.length];
    double noise = (atRest && !runs ? RESTING_NOISE : RUNNING_NOISE) * view.pace(block);
    double drift = 0;
    double[] errors = new double[traits.length];
    for (int first = 0; first < traits.length; first += batch - 1) {
      // Rates are taken relative to a copy of the resident, which cancels most error.
      double[] values =
          DoubleStream.concat(
                  DoubleStream.of(resident),
                  Arrays.stream(traits, first, Math.min(traits.length, first + batch - 1)))
              .toArray();
      List<Exponent> found =
          runs
              ? inOneRun(view, reached, values, batch, settings)
              : Arrays.stream(values)
                  .mapToObj(value -> withoutRun(view, reached, resident, value))
                  .toList();
      Exponent copy = found.getFirst();
      for (int k = 1; k < values.length; k++) {
        Exponent rate = found.get(k);
        rates[first + k - 1] = rate.value() - copy.value();
        drift = Math.max(drift, rate.error() + copy.error() + Math.abs(copy.value()));
        // Both errors hold the solver's, which cancels in the difference.
        errors[first + k - 1] = random ? rate.error() - copy.error() : 0;
        noise =
            Math.max(
                noise,
                !random && reached.attractor() instanceof Attractor.Irregular ? rate.error() : 0);
      }
      if (Double.isNaN(copy.value())) {
        return new Among(new double[0], 0, 0, atRest, false);
      }
    }
    return new Among(rates, noise, atRest ? 0 : drift, atRest, true, errors);
  }

  private Exponent withoutRun(
      LongRun view, ReachedAttractor reached, double resident, double mutant) {
    context.checkCancelled();
    Model model = single.with(trait, resident).with(TraitFollowers.prefix(0) + trait, mutant);
    Rates rates = model.rates();
    SteadyGrowth growth = new SteadyGrowth(view, rates);
    if (!block.isSimple()) {
      return growth.ofCopy(model, TraitFollowers.prefix(0), block, reached.attractor().state());
    }
    double[] whole = new double[view.size() + 1];
    return reached.average(
        view,
        view.pace(block),
        state -> {
          System.arraycopy(state, 0, whole, 0, state.length);
          return growth.ofConsumer(state.length, block, whole);
        });
  }

  private List<Exponent> inOneRun(
      LongRun view, ReachedAttractor reached, double[] values, int batch, RunSettings settings) {
    Model model = mutants.model(batch, true).orElseThrow().with(trait, values[0]);
    for (int k = 0; k < batch; k++) {
      model = model.with(TraitFollowers.prefix(k) + trait, values[k < values.length ? k : 0]);
    }
    List<String> gains = IntStream.range(0, values.length).mapToObj(mutants::gain).toList();
    return RandomForcing.acts(view)
        ? new RandomAverage(
                view, model, reached.attractor().state(), gains, view.pace(block), context)
            .compared()
        : reached.along(view, model, gains, view.pace(block), settings, context);
  }
}
