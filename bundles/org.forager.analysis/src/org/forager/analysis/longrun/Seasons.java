package org.forager.analysis.longrun;

import java.util.List;
import java.util.SplittableRandom;
import org.forager.analysis.formulas.Dependencies;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;

/** Which events recur, and after how long the forcing repeats. */
final class Seasons {
  private Seasons() {}

  static boolean recurs(EquationSystem system, Event event, boolean seasonal) {
    return switch (event.trigger()) {
      case Event.At at -> false;
      case Event.Every every -> true;
      case Event.When when -> {
        Dependencies reach = new Dependencies(system, List.of(when.condition()));
        if (system.equations().variables().stream().anyMatch(v -> reach.uses(v.name()))) {
          yield true;
        }
        // A condition on time alone can turn true again only if time is wrapped round.
        yield seasonal && reach.anyPart(Seasons::wraps);
      }
    };
  }

  private static boolean wraps(Expr expr) {
    return expr instanceof Expr.Apply apply
        && List.of(Op.MOD, Op.SIN, Op.COS, Op.TAN, Op.FLOOR, Op.CEIL).contains(apply.op());
  }

  /** The least common multiple of the periods; the longest if they have no small one. */
  static double period(Model model, List<Event> events, double given) {
    double common = given;
    for (Event event : events) {
      if (event.trigger() instanceof Event.Every every) {
        double own = model.evaluate(every.period());
        common =
            Double.isNaN(common) ? own : multiple(Math.max(common, own), Math.min(common, own));
      }
    }
    return common;
  }

  private static double multiple(double longer, double shorter) {
    for (int k = 1; k <= 24; k++) {
      double ratio = k * longer / shorter;
      if (Math.abs(ratio - Math.rint(ratio)) < 1e-9 * ratio) {
        return k * longer;
      }
    }
    return longer;
  }

  /** The time by which every recurring event has begun. */
  static double onset(Model model, List<Event> events) {
    double onset = 0;
    for (Event event : events) {
      if (event.trigger() instanceof Event.Every every) {
        onset = Math.max(onset, model.evaluate(every.from()));
      }
    }
    return onset;
  }

  /** Refuses a period after which the rates do not repeat. */
  static void check(LongRunStructure layout, double period) {
    boolean discrete = layout.model.system().discrete();
    if (discrete && period != Math.rint(period)) {
      throw ForagerException.usage("In discrete time the period must be a whole number of steps.");
    }
    int n = layout.typical.length;
    Rates rates = layout.model.rates();
    SplittableRandom random = new SplittableRandom(3);
    double[] state = layout.somewhere(random, 0);
    double[] now = new double[n];
    double[] later = new double[n];
    double[] size = new double[n];
    double[] gap = new double[n];
    for (int trial = 0; trial < 64; trial++) {
      double t = period * random.nextDouble(trial % 2 == 0 ? 1 : 50);
      t = discrete ? Math.floor(t) : t;
      rates.change(t, state, now);
      rates.change(t + period, state, later);
      for (int i = 0; i < n; i++) {
        size[i] += Math.abs(now[i]);
        gap[i] += Math.abs(now[i] - later[i]);
      }
    }
    for (int i = 0; i < n; i++) {
      if (gap[i] > 2e-3 * size[i]) {
        throw ForagerException.usage(
            "The rate of change of '"
                + layout.coordinates.get(i).name()
                + "' does not repeat after a time of "
                + Numbers.exact(period)
                + ". Give the period of the model's seasons.");
      }
    }
  }
}
