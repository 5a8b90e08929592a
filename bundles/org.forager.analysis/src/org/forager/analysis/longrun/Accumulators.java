package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;

/**
 * A model without the variables that only add something up, such as a cumulative catch. They never
 * come to rest, and would hide the equilibria and cycles of everything else.
 *
 * @param model in which they are parameters, at their starting values
 */
public record Accumulators(Model model, List<String> notes) {
  /** Sets aside all tallies but those that the columns in {@code shown} need. */
  public static Accumulators setAside(Model model, List<String> shown) {
    EquationSystem system = model.system();
    List<Expr> kept =
        shown.stream().<Expr>map(name -> new Expr.Ref(Rewriting.family(name))).toList();
    Set<String> names = new LinkedHashSet<>();
    // What only a tally reads may be one too.
    for (int known = -1; known < names.size(); ) {
      known = names.size();
      Dependencies read = new Dependencies(system, readers(system, names, kept));
      for (Declaration declaration : system.declarations()) {
        if (onlyAdds(system, declaration) && !read.uses(declaration.name())) {
          names.add(declaration.name());
        }
      }
    }
    if (!names.isEmpty()) {
      names.removeAll(bounded(LongRun.of(model), names));
    }
    if (names.isEmpty()
        || model.coordinates().stream().allMatch(c -> names.contains(Rewriting.family(c.name())))) {
      return new Accumulators(model, List.of());
    }
    return new Accumulators(
        model.rebuilt(held(system, names)),
        List.of(
            "What only adds up, and acts on nothing, is left at its starting value: "
                + Words.list(List.copyOf(names))
                + "."));
  }

  private static boolean onlyAdds(EquationSystem system, Declaration declaration) {
    return switch (declaration) {
      case Declaration.State state ->
          !system.discrete()
              || terms(state.equation().value()).filter(state.symbol().ref()::equals).count() == 1;
      case Declaration.Pool pool ->
          !pool.fast()
              && system.equations().flows().stream()
                  .noneMatch(
                      flow ->
                          flow.kind() == Flow.Kind.FEEDING
                              && flow.from() != null
                              && flow.from().name().equals(pool.name()));
      default -> false;
    };
  }

  private static Stream<Expr> terms(Expr formula) {
    return formula instanceof Expr.Apply sum && sum.op() == Op.ADD
        ? sum.arguments().stream().flatMap(Accumulators::terms)
        : Stream.of(formula);
  }

  /** The formulas that act on anything but the known tallies. */
  private static List<Expr> readers(EquationSystem system, Set<String> known, List<Expr> kept) {
    List<Expr> formulas = new ArrayList<>(kept);
    for (Declaration declaration : system.declarations()) {
      if (known.contains(declaration.name()) || declaration instanceof Declaration.Let) {
        continue;
      }
      if (system.discrete()
          && declaration instanceof Declaration.State state
          && onlyAdds(system, state)) {
        terms(state.equation().value())
            .filter(term -> !term.equals(state.symbol().ref()))
            .forEach(formulas::add);
      } else {
        declaration.map(declaration.symbol(), formula -> noted(formula, formulas));
      }
    }
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.When when) {
        formulas.add(when.condition());
      }
      for (var assignment : event.assignments()) {
        // An event that resets a tally, or adds to it, reads it to no other end.
        String target = assignment.target().name();
        if (!known.contains(target)) {
          terms(assignment.value())
              .filter(term -> !term.equals(assignment.target()))
              .forEach(formulas::add);
        }
      }
    }
    return formulas;
  }

  private static Expr noted(Expr formula, List<Expr> formulas) {
    formulas.add(formula);
    return formula;
  }

  /** Those that hold part of a conserved total: their final size is a result. */
  private static Set<String> bounded(LongRun view, Set<String> names) {
    if (view.dependsOnHistory()) {
      return Set.copyOf(names);
    }
    Set<String> found = new LinkedHashSet<>();
    for (ConservedTotal total : view.totals(view.everything())) {
      double[] weights = total.weights();
      List<String> parts =
          IntStream.range(0, weights.length)
              .filter(i -> weights[i] != 0)
              .mapToObj(i -> Rewriting.family(view.name(i)))
              .toList();
      if (Arrays.stream(weights).allMatch(w -> w >= 0)
          || Arrays.stream(weights).allMatch(w -> w <= 0)) {
        found.addAll(parts);
      }
    }
    return found;
  }

  private static EquationSystem held(EquationSystem system, Set<String> names) {
    List<Declaration> declarations = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      declarations.add(
          switch (declaration) {
            case Declaration.State state when names.contains(state.name()) ->
                new Declaration.Parameter(state.symbol(), state.start(), null);
            case Declaration.Pool pool when names.contains(pool.name()) ->
                new Declaration.Parameter(pool.symbol(), pool.start(), null);
            default -> declaration;
          });
    }
    List<Event> events = new ArrayList<>();
    for (Event event : system.events()) {
      var others =
          event.assignments().stream().filter(a -> !names.contains(a.target().name())).toList();
      if (!others.isEmpty()) {
        events.add(new Event(event.symbol(), event.trigger(), others));
      }
    }
    return system.withDeclarations(declarations).withEvents(events);
  }
}
