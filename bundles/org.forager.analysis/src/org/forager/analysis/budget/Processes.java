package org.forager.analysis.budget;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.analysis.formulas.Elements;
import org.forager.core.ForagerException;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;
import org.jspecify.annotations.Nullable;

/** The processes and events that change one variable, each as a signed formula. */
public final class Processes {
  /** The members of a set of consumers are told apart up to this many. */
  private static final int MOST_APART = 8;

  /** The column for the whole of a name with indices, which has none of its own. */
  static final String AMOUNT = hidden("amount", 0);

  /**
   * One process.
   *
   * @param rate what it adds; negative for what it removes
   * @param consumer the column of the consumer that feeds, or an empty string
   * @param consumes whether it counts as consumption: feeding, or a subtracted term of an equation
   */
  public record Process(String label, Expr rate, String consumer, boolean consumes) {}

  private final EquationSystem system;
  private final String name;
  private final Map<Ref, Expr> weights = new LinkedHashMap<>();
  private final Map<String, Process> processes = new LinkedHashMap<>();
  private final List<Expr> amounts = new ArrayList<>();
  private boolean patches;
  private boolean fast;

  /** Finds them for a variable, an element, a level, or the total of a resource in levels. */
  public Processes(Model model, String name) {
    this.system = model.system();
    this.name = name;
    for (Variable variable : system.equations().variables()) {
      weigh(variable);
    }
    if (weights.isEmpty()) {
      throw ForagerException.model(
          "not-a-variable",
          "No process adds to or removes from '"
              + name
              + "', because it is a formula, a parameter or a fixed"
              + " consumer. Choose a resource, a level, a state or a consumer that grows.",
          system.find(name).map(Declaration::symbol).orElse(system.symbol()).place());
    }
    system.equations().flows().forEach(this::add);
  }

  /** Every process, except the renewal of patches, whose mean has no formula. */
  public List<Process> all() {
    return List.copyOf(processes.values());
  }

  /** The system with {@link #AMOUNT}. */
  EquationSystem withAmount() {
    return system.with(new Declaration.Let(Symbol.of(AMOUNT), Exprs.sum(amounts)));
  }

  public boolean patches() {
    return patches;
  }

  public boolean fast() {
    return fast;
  }

  /** By how much an event changes the variable, read before it assigns; 0 if it leaves it alone. */
  Expr jump(Event event) {
    return Exprs.sum(
        event.assignments().stream()
            .map(
                a ->
                    Exprs.sumOver(
                        a.over(), share(a.target(), Exprs.difference(a.value(), a.target()))))
            .toList());
  }

  /** Whether an event is sure to set all that the variable consists of. */
  boolean setsAll(Event event) {
    return weights.keySet().stream()
        .allMatch(
            own ->
                event.assignments().stream()
                    .anyMatch(
                        a ->
                            a.target().name().equals(own.name())
                                && a.over().isEmpty()
                                && a.target().subscripts().equals(own.subscripts())));
  }

  /** A name that no model can declare. */
  public static String hidden(String kind, int number) {
    return "`" + kind + number;
  }

  private void weigh(Variable variable) {
    Symbol symbol = variable.symbol();
    int before = weights.size();
    if (variable.name().equals(name)
        || (variable.role() == Role.CONSUMER && variable.owner().equals(name))) {
      // With no subscripts it stands for every element: their sum, or along an axis their mean.
      Expr weight = Expr.ONE;
      for (Binding index : symbol.indices()) {
        CellGrid grid = system.set(index.set()).grid();
        weight = grid == null ? weight : Exprs.quotient(weight, grid.cells());
      }
      weights.put(new Ref(symbol.name()), weight);
      amounts.add(Exprs.sumOver(symbol.indices(), Exprs.product(weight, symbol.ref())));
    } else if (variable.role() == Role.CONSUMER
        && name.startsWith(variable.owner() + "[")
        && !variable.owner().equals(variable.name())) {
      Ref total =
          Elements.of(system, system.find(variable.owner()).orElseThrow().symbol()).get(name);
      if (total != null) {
        weights.put(new Ref(symbol.name(), total.subscripts()), Expr.ONE);
      }
    } else if (variable.owner().equals(name)
        && system.find(name).orElse(null) instanceof Declaration.Levels resource) {
      resource.levels().stream()
          .filter(level -> level.symbol().name().equals(symbol.name()))
          .forEach(level -> weights.put(symbol.ref(), level.holds()));
    } else if (name.startsWith(variable.name() + "[")) {
      Ref element = Elements.of(system, symbol).get(name);
      if (element != null) {
        weights.put(element, Expr.ONE);
      }
    }
    if (weights.size() > before) {
      patches = variable.role() == Role.PATCHES;
      fast = variable.fast();
    }
  }

  private void add(Flow flow) {
    Expr gained = share(flow.to(), flow.rate());
    Expr lost = share(flow.from(), flow.rate());
    Expr signed = Exprs.difference(gained, lost);
    boolean within =
        gained.equals(lost)
            && (flow.kind() == Flow.Kind.MOVEMENT
                || (flow.kind() == Flow.Kind.TRANSITION && flow.consumer() != null));
    if (within || Exprs.is(signed, 0) || (patches && flow.kind() == Flow.Kind.RENEWAL)) {
      return;
    }
    Ref consumer = flow.consumer();
    if (flow.kind() == Flow.Kind.EQUATION) {
      Set<String> uses = Exprs.names(flow.rate());
      String hint = uses.isEmpty() || uses.size() > 4 ? "" : " (" + String.join(" ", uses) + ")";
      put(flow.label() + hint, Exprs.sumOver(flow.indices(), signed), "", flow.from() != null);
    } else if (flow.kind() == Flow.Kind.MOVEMENT && flow.label().equals("movement")) {
      put("arrivals", Exprs.sumOver(flow.indices(), gained), "", false);
      put("departures", Exprs.negative(Exprs.sumOver(flow.indices(), lost)), "", false);
    } else if (flow.kind() != Flow.Kind.FEEDING || consumer == null) {
      put(flow.label(), Exprs.sumOver(flow.indices(), signed), "", false);
    } else {
      Map<String, Ref> members =
          Elements.of(system, system.find(consumer.name()).orElseThrow().symbol());
      if (members.size() > MOST_APART) {
        put(flow.label(), Exprs.sumOver(flow.indices(), signed), "", true);
      } else {
        members.forEach(
            (member, ref) ->
                put(
                    "eaten by " + member,
                    Exprs.sumOver(flow.indices(), onlyIf(consumer, ref, signed)),
                    member,
                    true));
      }
    }
  }

  private void put(String label, Expr rate, String consumer, boolean consumes) {
    processes.merge(
        label,
        new Process(label, rate, consumer, consumes),
        (old, more) -> new Process(label, Exprs.sum(old.rate(), more.rate()), consumer, consumes));
  }

  /** What an amount added to {@code target} adds to the variable. */
  private Expr share(@Nullable Ref target, Expr amount) {
    List<Expr> parts = new ArrayList<>();
    weights.forEach(
        (own, weight) -> {
          if (target != null && target.name().equals(own.name())) {
            parts.add(onlyIf(target, own, Exprs.product(weight, amount)));
          }
        });
    return Exprs.sum(parts);
  }

  private static Expr onlyIf(Ref general, Ref element, Expr value) {
    Expr result = value;
    for (int i = 0; i < element.subscripts().size(); i++) {
      Expr same = Exprs.apply(Op.EQ, general.subscripts().get(i), element.subscripts().get(i));
      result = Exprs.apply(Op.IF, same, result, Expr.ZERO);
    }
    return result;
  }
}
