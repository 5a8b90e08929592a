package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;

/** The options by which analyses of invasion treat time, and the view of a model that they give. */
public final class TimeOptions {
  private TimeOptions() {}

  public static Option period() {
    return Option.of(
        "period",
        Option.Type.NUMBER,
        "The length of a year, for rates that vary with the seasons; inferred unless given.");
  }

  public static Option at() {
    return Option.of(
        "at",
        Option.Type.NUMBER,
        "A time at which to freeze the rates; unless it is given, time runs on.");
  }

  /** Whether time is to be frozen in a random model, which then has to be taken at its mean. */
  public static boolean stopsChance(Model model, Arguments arguments) {
    return arguments.has("at") && Chance.isRandom(model.system());
  }

  /** The long run of a model, which must have a consumer. */
  public static LongRun view(Model model, Arguments arguments) {
    if (model.coordinates().stream().noneMatch(c -> c.role() == Role.CONSUMER)) {
      boolean fixed = !model.system().all(Declaration.Consumer.class).isEmpty();
      throw ForagerException.model(
          "no-consumers",
          "This analysis asks which consumers can grow when rare, but "
              + (fixed ? "every consumer here is fixed." : "the model has no consumer.")
              + " Try 'equilibria' or 'bifurcation'.",
          model.system().symbol().place());
    }
    if (arguments.has("period") && arguments.has("at")) {
      throw ForagerException.usage(
          "The option 'at' freezes time and 'period' lets it run, so give only one.");
    }
    if (arguments.has("period") && Chance.isRandom(model.system())) {
      throw ForagerException.usage("A random model never repeats, so leave out 'period'.");
    }
    return LongRun.lasting(
        model,
        arguments.has("period") ? arguments.positive("period") : Double.NaN,
        arguments.has("at") ? arguments.number("at") : Double.NaN);
  }

  /** The assumptions of a view, in words. */
  public static List<String> notes(LongRun view) {
    List<String> notes = new ArrayList<>(view.notes());
    List<String> open =
        view.populations().blocks().stream()
            .filter(block -> block.population().open())
            .map(block -> block.population().label() + " (line " + block.origin().line() + ")")
            .toList();
    if (!open.isEmpty()) {
      notes.add(
          "These gain even when none of them is present, as far as the equations show. So they have no invasion rate, and count as residents wherever they persist: "
              + Words.list(open)
              + ".");
    }
    return notes;
  }
}
