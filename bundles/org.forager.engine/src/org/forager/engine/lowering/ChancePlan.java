package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.GraphLowering.Instance;
import org.forager.engine.random.Streams;

/** What a run needs to know about a model's sources of chance, beyond their formulas. */
public final class ChancePlan {
  /** A random event: its position among the events, and the key of its stream. */
  public record RandomEvent(int event, RandomSource source, long key, boolean steady) {}

  /** Three outputs of {@link #domains}, each with {@code count} values. */
  private record Domain(RandomSource.Driver driver, int count) {}

  private final boolean random;
  private final boolean domainsVary;
  private final List<RandomEvent> events = new ArrayList<>();
  private final List<Domain> drivers = new ArrayList<>();
  private final Routine rates;
  private final Routine domains;
  private final Routine steps;

  public ChancePlan(RuntimeLowering lowering, List<EventPlan> plans) {
    random = Chance.isRandom(lowering.layout.system());
    List<Output> outputs = new ArrayList<>();
    for (int e = 0; e < plans.size(); e++) {
      if (plans.get(e).event().trigger() instanceof Event.When when
          && Chance.source(when.condition()) instanceof RandomSource.Arrivals source) {
        List<Expr> arguments = Exprs.children(when.condition());
        long key = Streams.key(source.phrase());
        for (Expr index : source.indices(arguments)) {
          key = Streams.key(key, (long) lowering.lower(index, source.place()).number());
        }
        outputs.add(new Output(lowering.lower(source.rate(arguments), source.place())));
        events.add(new RandomEvent(e, source, key, outputs.getLast().value().isConstant()));
      }
    }
    rates = new Routine(lowering.graph, outputs);
    outputs.clear();
    for (Declaration.Let let : lowering.layout.system().all(Declaration.Let.class)) {
      if (random) {
        addDomains(lowering, let, let.value(), outputs);
      }
    }
    domains = new Routine(lowering.graph, outputs);
    domainsVary =
        !plans.isEmpty() || !outputs.stream().allMatch(output -> output.value().isConstant());
    steps = new Routine(lowering.graph, lowering.chance.steps());
  }

  private void addDomains(
      RuntimeLowering lowering, Declaration.Let let, Expr expr, List<Output> outputs) {
    List<Expr> parts = Exprs.children(expr);
    if (!(Chance.source(expr) instanceof RandomSource.Driver driver)) {
      parts.forEach(part -> addDomains(lowering, let, part, outputs));
      return;
    }
    List<Expr> parameters = driver.parameters(parts);
    for (Instance each :
        lowering.instances(let.symbol().indices(), lowering.scope(driver.place()))) {
      for (Expr part :
          List.of(driver.interval(parts), parameters.getFirst(), parameters.getLast())) {
        outputs.add(new Output(lowering.lower(part, each.scope()), each.loops()));
      }
      drivers.add(new Domain(driver, outputs.getLast().size()));
    }
  }

  public boolean isRandom() {
    return random;
  }

  public List<RandomEvent> events() {
    return events;
  }

  /** The rate of each random event. */
  public Routine rates() {
    return rates;
  }

  /** The intervals and the parameters of the drivers, for {@link #check}. */
  public Routine domains() {
    return domains;
  }

  /** Whether {@link #domains} can change during a run. */
  public boolean domainsVary() {
    return domainsVary;
  }

  /** The longest step that suits each element of each white noise. */
  public Routine steps() {
    return steps;
  }

  /** Fails if a value of {@link #domains} is not allowed. */
  public void check(double t, double[] values) {
    int at = 0;
    for (Domain domain : drivers) {
      RandomSource.Driver driver = domain.driver();
      for (int i = at; i < at + domain.count(); i++) {
        double a = values[i + domain.count()];
        double b = values[i + 2 * domain.count()];
        Optional<String> fault = driver.fault(values[i], a, b);
        if (fault.isPresent()) {
          throw ForagerException.numerics(
              "bad-distribution",
              "At t = %s %s %s.".formatted(Numbers.rounded(t, 6), driver.phrase(), fault.get()),
              driver.place());
        }
      }
      at += 3 * domain.count();
    }
  }
}
