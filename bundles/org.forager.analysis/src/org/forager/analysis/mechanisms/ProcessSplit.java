package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Population;
import org.forager.core.expr.Expr;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;

/** Splits growth at an equilibrium by food, enemy and loss. Not thread-safe. */
final class ProcessSplit {
  /** A share of the typical density at which no crowding tells, and flows keep their digits. */
  private static final double RARE = 1e-30;

  private static final String PREFIX = "process·";

  private final LongRun view;
  private final Rates rates;
  private final List<Flow> flows;

  ProcessSplit(LongRun view) {
    this.view = view;
    Model model =
        view.derived(
            PREFIX,
            system -> {
              List<Declaration> all = new ArrayList<>(system.declarations());
              List<Flow> own = system.equations().flows();
              for (int k = 0; k < own.size(); k++) {
                if (own.get(k).kind() != Flow.Kind.RENEWAL) {
                  all.add(new Declaration.Let(Symbol.of(PREFIX + k), own.get(k).rate()));
                }
              }
              for (Declaration.Levels resource : system.all(Declaration.Levels.class)) {
                for (Declaration.Level level : resource.levels()) {
                  all.add(
                      new Declaration.Let(
                          Symbol.of(PREFIX + level.symbol().name()), level.holds()));
                }
              }
              return system.withDeclarations(all);
            });
    this.rates = model.rates();
    this.flows = model.system().equations().flows();
  }

  /** The model's flows, with its sets written out. */
  List<Flow> flows() {
    return flows;
  }

  double rate(int flow, double[] state) {
    return rates.value(PREFIX + flow, view.time(), state);
  }

  /** The state with a trace of an invader, in the mix of stages and places that it comes to. */
  double[] withTrace(PopulationBlock invader, double[] equilibrium) {
    double[] state = equilibrium.clone();
    double[] mix =
        invader.isSimple()
            ? new double[] {1}
            : new SteadyGrowth(view, view.rates()).distribution(invader, equilibrium);
    List<Integer> parts = invader.population().coordinates();
    for (int k = 0; k < mix.length; k++) {
      state[invader.isSimple() ? invader.lead() : parts.get(k)] =
          RARE * view.typical(invader.lead()) * mix[k];
    }
    return state;
  }

  /** The contributions to the growth per unit of time, or per step, of the first of the blocks. */
  List<GrowthTerm> split(List<PopulationBlock> blocks, double[] state) {
    List<List<GrowthTerm>> all =
        blocks.stream().map(block -> terms(block.population(), state)).toList();
    List<List<GrowthTerm>> residents = all.subList(1, all.size());
    Set<String> theirs = names(residents.stream().flatMap(List::stream));
    Set<String> own = names(all.getFirst().stream());
    return GrowthTerm.contrast(all.getFirst(), residents).stream()
        .map(
            term ->
                residents.isEmpty() || !term.name().startsWith("food(")
                    ? term
                    : term.meaning(
                        term.meaning()
                            + (!theirs.contains(term.name())
                                ? ", which only it reaches"
                                : own.contains(term.name()) ? "" : ", which it does not reach")))
        .toList();
  }

  private static Set<String> names(Stream<GrowthTerm> terms) {
    return terms.map(GrowthTerm::name).collect(Collectors.toSet());
  }

  private List<GrowthTerm> terms(Population population, double[] state) {
    Members members = Members.of(view, population);
    List<GrowthTerm> terms = new ArrayList<>();
    for (int k = 0; k < flows.size(); k++) {
      int sign = members.sign(flows.get(k));
      if (sign != 0 && rate(k, state) != 0) {
        double value = sign * rate(k, state) / members.total(state);
        Map<String, Double> levels = levelsEaten(k, state);
        double eaten = levels.values().stream().mapToDouble(Double::doubleValue).sum();
        levels.forEach((level, amount) -> terms.add(food(level, value * amount / eaten)));
        if (levels.isEmpty()) {
          terms.add(term(flows.get(k), value));
        }
      }
    }
    return terms;
  }

  /** The food that a gain takes from each level; the flows of one feeding line are neighbours. */
  private Map<String, Double> levelsEaten(int gain, double[] state) {
    Map<String, Double> eaten = new TreeMap<>();
    for (int k = gain - 1; k >= 0 && flows.get(gain).kind() == Flow.Kind.ASSIMILATION; k--) {
      Flow flow = flows.get(k);
      Expr.Ref from = flow.from();
      Expr.Ref to = flow.to();
      if (flow.kind() != Flow.Kind.FEEDING
          || from == null
          || to == null
          || !flow.place().equals(flows.get(gain).place())) {
        break;
      }
      eaten.put(from.name(), rate(k, state) * (holds(from, state) - holds(to, state)));
    }
    return eaten;
  }

  private double holds(Expr.Ref level, double[] state) {
    return rates.value(PREFIX + level.name(), view.time(), state);
  }

  private static GrowthTerm food(String name, double value) {
    return new GrowthTerm("food(" + name + ")", "feeding on " + name, value, 0);
  }

  private static GrowthTerm term(Flow flow, double value) {
    return switch (flow.kind()) {
      case ASSIMILATION -> food(flow.label().replaceFirst("^(growth on|births from) ", ""), value);
      case FEEDING -> {
        String enemy = Objects.requireNonNull(flow.consumer()).name();
        yield new GrowthTerm("enemy(" + enemy + ")", "predation by " + enemy, value, 0);
      }
      case LOSS -> new GrowthTerm("loss", "the rate of loss", value, 0);
      case MOVEMENT -> new GrowthTerm("movement", "movement", value, 0);
      default -> new GrowthTerm("growth", "the rate of growth", value, 0);
    };
  }
}
