package org.forager.export.scripts;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.EquationRoot;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.core.system.Transfer;
import org.forager.core.system.Variable;
import org.jspecify.annotations.Nullable;

/** A model as exporters need it: its current values written in, and its dependencies known. */
public final class ExportModel {
  private final EquationSystem system;
  private final String format;
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> setByEvents = new LinkedHashSet<>();

  private ExportModel(EquationSystem system, String format) {
    this.system = system;
    this.format = format;
    system
        .all(Declaration.Parameter.class)
        .forEach(parameter -> definitions.put(parameter.name(), parameter.value()));
    system
        .equations()
        .formulas()
        .forEach(formula -> definitions.put(formula.name(), formula.value()));
    system.equations().variables().forEach(variable -> variables.add(variable.name()));
    for (Event event : system.events()) {
      for (Assignment assignment : event.assignments()) {
        String target = assignment.target().name();
        if (!variables.contains(target)) {
          setByEvents.add(target);
        }
      }
    }
  }

  /**
   * Takes a model with its settings; refuses what no export can say.
   *
   * @param format the target's name, for messages
   * @param expanded whether sets are to be written out
   */
  public static ExportModel of(Model model, String format, boolean expanded) {
    EquationSystem written = AppliedSettings.writtenIn(model);
    EquationSystem settled =
        written.map(formula -> Exprs.rewrite(formula, part -> withPastWrittenOut(part, written)));
    ExportModel portable =
        new ExportModel(expanded || needsElements(settled) ? settled.expanded() : settled, format);
    portable.check();
    return portable;
  }

  /** A delay's value before the start becomes a branch, if it needs only time and parameters. */
  private static Expr withPastWrittenOut(Expr part, EquationSystem system) {
    if (part instanceof Expr.Delay delay
        && !delay.averaged()
        && delay.before() instanceof Expr before
        && Exprs.names(before).stream()
            .allMatch(
                name ->
                    system.find(name).orElse(null) instanceof Declaration.Parameter
                        && system.events().stream()
                            .flatMap(event -> event.assignments().stream())
                            .noneMatch(
                                change ->
                                    system.find(change.target().name()).orElse(null)
                                        instanceof Declaration.Parameter))) {
      Expr then = Exprs.difference(Expr.TIME, delay.lag());
      return Exprs.apply(
          Op.IF,
          Exprs.apply(Op.LT, Expr.TIME, delay.lag()),
          Exprs.rewrite(before, inner -> inner instanceof Expr.Time ? then : inner),
          new Expr.Delay(delay.value(), delay.lag()));
    }
    return part;
  }

  /** Scripts have loops for sums and for feeding, but not for flows between elements. */
  private static boolean needsElements(EquationSystem system) {
    boolean[] folds = {false};
    system.map(
        formula -> {
          folds[0] |= Exprs.contains(formula, Expr.Fold.class::isInstance);
          return formula;
        });
    return folds[0]
        || system.sets().stream()
            .anyMatch(set -> set.grid() != null || set.symbol().name().contains(" .. "))
        || system.declarations().stream().anyMatch(own -> !own.transfers().isEmpty());
  }

  public EquationSystem system() {
    return system;
  }

  /** The formula of a parameter or a let; null for a variable. */
  public @Nullable Expr definition(String name) {
    return definitions.get(name);
  }

  public boolean isVariable(String name) {
    return variables.contains(name);
  }

  /** The parameters that events assign. */
  public Set<String> setByEvents() {
    return Collections.unmodifiableSet(setByEvents);
  }

  /** Whether a formula, or any that it names, has a part that passes the test. */
  public boolean reaches(Expr expr, Predicate<Expr> test) {
    Set<String> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(expr));
    while (!open.isEmpty()) {
      Expr next = open.pop();
      if (Exprs.contains(next, test)) {
        return true;
      }
      Exprs.names(next).stream()
          .filter(seen::add)
          .map(definitions::get)
          .filter(Objects::nonNull)
          .forEach(open::push);
    }
    return false;
  }

  public boolean readsTime(Expr expr) {
    return reaches(expr, part -> part instanceof Expr.Time);
  }

  /** Whether a formula reads a parameter that an event assigns. */
  public boolean followsEvents(Expr expr) {
    return !setByEvents.isEmpty()
        && reaches(expr, part -> part instanceof Expr.Ref ref && setByEvents.contains(ref.name()));
  }

  public ForagerException refusal(String what, Place place) {
    return ForagerException.model(
        "export-unsupported", "The export to " + format + " cannot say " + what + ".", place);
  }

  /** Refuses the first declaration or event with a part that {@code describe} has words for. */
  public void refuse(Function<Expr, @Nullable String> describe) {
    Function<Symbol, UnaryOperator<Expr>> checker =
        symbol ->
            formula ->
                Exprs.rewrite(
                    formula,
                    part -> {
                      String what = describe.apply(part);
                      if (what != null) {
                        throw refusal(
                            what + ", which '" + symbol.name() + "' uses", symbol.place());
                      }
                      return part;
                    });
    system
        .declarations()
        .forEach(
            declaration ->
                declaration.map(declaration.symbol(), checker.apply(declaration.symbol())));
    system.events().forEach(event -> event.map(checker.apply(event.symbol())));
  }

  private void check() {
    for (Variable variable : system.equations().variables()) {
      if (variable.role() == Role.PATCHES || variable.fast()) {
        throw refusal(
            variable.fast()
                ? "the fast resource '" + variable.owner() + "'"
                : "the resource '" + variable.owner() + "' in patches",
            variable.symbol().place());
      }
    }
    refuse(
        part ->
            switch (part) {
              case Expr.External call when call.function() instanceof EquationRoot ->
                  "a value given by 'solves'";
              case Expr.External call when call.function() instanceof RandomSource source ->
                  source.phrase();
              case Expr.External call -> "the plug-in function '" + call.name() + "'";
              case Expr.Delay delay when delay.before() != null ->
                  "a delay whose value before the start reads what can change";
              default -> null;
            });
    for (Declaration stage : system.declarations()) {
      for (Transfer line : stage.transfers()) {
        if (line instanceof Transfer.Timed) {
          throw refusal(
              "a transition after a fixed time, by which '" + stage.name() + "' is left",
              line.place());
        }
      }
    }
    for (Declaration.Parameter parameter : system.all(Declaration.Parameter.class)) {
      if (setByEvents.contains(parameter.name()) && followsEvents(parameter.value())) {
        throw refusal(
            "the parameter '"
                + parameter.name()
                + "', which an event sets and which also follows another that an event sets",
            parameter.symbol().place());
      }
    }
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.When when
          && when.condition() instanceof Expr.Delay late
          && canBeUndone(late.value())) {
        // As a delayed condition it would miss a trigger that lasts only an instant.
        throw refusal(
            "the event '" + event.symbol().name() + "', which acts some time after its trigger",
            event.symbol().place());
      }
      if (times(event).stream().anyMatch(this::followsEvents)) {
        throw refusal(
            "the event '" + event.symbol().name() + "', whose times other events change",
            event.symbol().place());
      }
    }
  }

  /** Whether an event that acts at once when it is triggered sets what a condition reads. */
  private boolean canBeUndone(Expr condition) {
    return system.events().stream()
        .filter(
            event ->
                event.trigger() instanceof Event.When when
                    && !(when.condition() instanceof Expr.Delay))
        .flatMap(event -> event.assignments().stream())
        .anyMatch(
            change ->
                reaches(
                    condition,
                    part ->
                        part instanceof Expr.Ref ref && ref.name().equals(change.target().name())));
  }

  private static List<Expr> times(Event event) {
    return switch (event.trigger()) {
      case Event.At at -> at.times();
      case Event.Every every -> List.of(every.period(), every.from());
      case Event.When when -> List.of();
    };
  }
}
