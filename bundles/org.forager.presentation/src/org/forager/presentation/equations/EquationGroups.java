package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.expr.EquationRoot;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Feeding;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;
import org.forager.core.system.Transfer;
import org.forager.core.system.Visit;
import org.forager.presentation.equations.Equation.Part;
import org.forager.presentation.equations.EquationLines.Share;
import org.jspecify.annotations.Nullable;

/** Sets out a model's equations, each kind of variable in its natural form. */
public final class EquationGroups {

  private final EquationSystem system;
  private final FormulaWriter writer;
  private final EquationLines lines;
  private final StateTerms stateTerms;
  private final Map<String, List<Flow>> flows = new HashMap<>();
  private final Map<String, Declaration.Let> formulas = new HashMap<>();
  private final Map<String, Expr> inlined = new HashMap<>();

  private EquationGroups(EquationSystem system) {
    this.system = system;
    this.writer = new FormulaWriter(system);
    this.lines = new EquationLines(system, writer);
    this.stateTerms = new StateTerms(system);
    List<Flow> ordered = new ArrayList<>(system.equations().flows());
    // Diffusion and drift are shown as derivatives, and not as the flows between cells.
    Set<Place> transport =
        system.declarations().stream()
            .flatMap(own -> own.transfers().stream())
            .filter(Transfer.Transport.class::isInstance)
            .map(Transfer::place)
            .collect(Collectors.toSet());
    ordered.removeIf(flow -> transport.contains(flow.place()));
    // A variable's own processes come before what others eat of it.
    ordered.sort(Comparator.comparing(flow -> flow.kind() == Flow.Kind.FEEDING));
    for (Flow flow : ordered) {
      Stream.of(flow.from(), flow.to())
          .filter(Objects::nonNull)
          .map(Expr.Ref::name)
          .distinct()
          .forEach(name -> flows.computeIfAbsent(name, key -> new ArrayList<>()).add(flow));
    }
    system.equations().formulas().forEach(let -> formulas.put(let.name(), let));
    for (Declaration.Consumer consumer : system.all(Declaration.Consumer.class)) {
      // With one food, the slowdown is just the denominator of Holling's disc equation.
      Declaration.Let slowdown = formulas.get(Equations.slowdown(consumer.name()));
      Feeding only = consumer.feedings().size() == 1 ? consumer.feedings().getFirst() : null;
      if (slowdown != null
          && only != null
          && only.food() instanceof Feeding.Prey
          && only.over().isEmpty()
          && consumer.symbol().indices().isEmpty()) {
        inlined.put(slowdown.name(), Exprs.children(slowdown.value()).get(1));
      }
    }
  }

  /** The variables in the order of the text, then formulas, events, sets and derived parameters. */
  public static List<EquationGroup> of(EquationSystem system) {
    return new EquationGroups(system).all();
  }

  /** How time runs, in a sentence. */
  public static String time(EquationSystem system) {
    String unit = system.timeUnit();
    return system.discrete()
        ? "Time goes in steps"
            + (unit.isEmpty() ? "" : " of one " + unit)
            + ". Names on the right stand for their values at time t."
        : "Time is continuous" + (unit.isEmpty() ? "." : ", and its unit is the " + unit + ".");
  }

  /** What one patch holds above a threshold. */
  static Expr aboveThreshold(Expr.Accessible food) {
    return Exprs.apply(
        Op.MAX,
        Expr.ZERO,
        Exprs.difference(new Expr.Ref(food.patches() + MathSymbols.PATCH), food.threshold()));
  }

  private List<EquationGroup> all() {
    List<EquationGroup> sections = new ArrayList<>();
    List<Equation> states = new ArrayList<>();
    List<Equation> lets = new ArrayList<>();
    List<Equation> derived = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      Symbol symbol = declaration.symbol();
      switch (declaration) {
        case Declaration.Pool pool ->
            sections.add(resource(symbol, pool.fast(), "", withTransport(pool, pool.fast())));
        case Declaration.Levels levels -> sections.add(levels(levels));
        case Declaration.Patches patches -> sections.add(patches(patches));
        case Declaration.Let total when !stages(total).isEmpty() -> sections.add(lifeCycle(total));
        case Declaration.Consumer stage
            when !stage.name().equals(stage.population().name())
                && formulas.containsKey(stage.population().name()) -> {}
        case Declaration.Let let
            when let.value() instanceof Expr.External call
                && call.function() instanceof EquationRoot root ->
            lets.add(lines.solved(symbol, root.with(symbol.ref(), call.arguments())));
        case Declaration.Consumer consumer -> sections.add(consumer(consumer));
        case Declaration.State state -> states.add(state(state));
        case Declaration.Let let -> lets.add(lines.definition(symbol, let.value(), ""));
        case Declaration.Parameter parameter -> {
          if (!Exprs.names(parameter.value()).isEmpty()) {
            derived.add(lines.definition(symbol, parameter.value(), ""));
          }
        }
      }
    }
    sections.add(new EquationGroup("States", "", states, Place.NOWHERE));
    sections.add(new EquationGroup("Formulas", "", lets, Place.NOWHERE));
    system.writtenEvents().forEach(event -> sections.add(lines.event(event)));
    sections.add(
        new EquationGroup(
            "Sets",
            "",
            system.sets().stream()
                .filter(set -> !BoundedSum.isRange(set.symbol().name()))
                .map(lines::set)
                .toList(),
            Place.NOWHERE));
    sections.add(new EquationGroup("Derived parameters", "", derived, Place.NOWHERE));
    sections.removeIf(section -> section.equations().isEmpty());
    return List.copyOf(sections);
  }

  private EquationGroup resource(
      Symbol symbol, boolean fast, String remark, List<Equation> equations) {
    String speed = fast ? " It is fast: always at equilibrium with the consumers." : "";
    return new EquationGroup(
        "Resource " + symbol.name(), (remark + speed).strip(), equations, symbol.place());
  }

  private EquationGroup levels(Declaration.Levels resource) {
    Symbol whole = resource.symbol();
    List<Equation> equations = new ArrayList<>();
    List<Share> fractions = new ArrayList<>();
    List<Share> held = new ArrayList<>();
    for (Declaration.Level level : resource.levels()) {
      Symbol symbol = level.symbol();
      equations.add(change(symbol, resource.fast()));
      fractions.add(new Share(SignedFormula.of(symbol.ref()), "", symbol.place()));
      String label = "held in " + resource.shortName(symbol.name());
      held.add(
          new Share(
              SignedFormula.of(Exprs.product(level.holds(), symbol.ref())), label, symbol.place()));
    }
    if (resource.fast()) {
      equations.add(lines.equation(whole, MathText.of("1 ="), fractions));
    }
    equations.add(lines.equation(whole, lines.name(whole).then(" ="), held));
    return resource(
        whole,
        resource.fast(),
        "Its levels are fractions of the habitat, and sum to 1.",
        equations);
  }

  private EquationGroup patches(Declaration.Patches resource) {
    Symbol mean = resource.symbol();
    Symbol patch = mean.scalar(mean.name() + MathSymbols.PATCH);
    Expr renews =
        Exprs.rewrite(
            resource.renews().value(), part -> part.equals(mean.ref()) ? patch.ref() : part);
    List<Equation> equations = new ArrayList<>();
    equations.add(
        lines.equation(
            patch,
            lines.rateOf(patch),
            List.of(
                new Share(
                    SignedFormula.of(renews),
                    "renewal between visits",
                    resource.renews().place()))));
    for (Visit visit : system.equations().visits()) {
      if (visit.patches().equals(mean.name())) {
        MathText cut =
            writer.write(
                Exprs.apply(Op.MIN, patch.ref(), visit.threshold()),
                Notation.CHOICE,
                visit.indices());
        MathText when =
            MathText.words("at rate ")
                .then(writer.write(visit.rate(), Notation.CHOICE, visit.indices()));
        Part part = new Part("", cut, "visit by " + visit.consumer().name(), visit.place());
        MathText scope =
            visit.indices().isEmpty()
                ? when
                : when.then(FormulaWriter.COMMA).then(writer.scope(visit.indices()));
        equations.add(
            new Equation(
                patch.name(),
                lines.name(patch).then(EquationLines.BECOMES),
                List.of(part),
                scope,
                visit.place()));
      }
    }
    MathText average =
        new MathText(
            "mean(" + lines.name(patch).plain() + ")",
            LatexNotation.mean(lines.name(patch).latex()));
    equations.add(
        new Equation(
            mean.name(),
            lines.name(mean).then(" ="),
            List.of(new Part("", average, "mean over patches", mean.place())),
            MathText.NOTHING,
            mean.place()));
    return resource(
        mean, false, "Each patch renews by itself, and is visited at random.", equations);
  }

  private EquationGroup consumer(Declaration.Consumer consumer) {
    Symbol symbol = consumer.symbol();
    List<Equation> equations = new ArrayList<>();
    equations.addAll(
        consumer.fixed()
            ? List.of(lines.definition(symbol, consumer.density(), "held fixed"))
            : withTransport(consumer, false));
    for (String part : List.of("maturing", "entering", "mortality")) {
      Declaration.Let formula = formulas.get(symbol.name() + "." + part);
      if (formula != null) {
        equations.add(lines.definition(formula.symbol(), formula.value(), ""));
      }
    }
    Declaration.Let slowdown = formulas.get(Equations.slowdown(symbol.name()));
    if (slowdown != null && !inlined.containsKey(slowdown.name())) {
      equations.add(
          lines.definition(slowdown.symbol(), slowdown.value(), "share of time not handling food"));
    }
    return new EquationGroup("Consumer " + symbol.name(), "", equations, symbol.place());
  }

  private List<Declaration.Consumer> stages(Declaration.Let total) {
    return system.all(Declaration.Consumer.class).stream()
        .filter(stage -> stage.population().name().equals(total.name()))
        .toList();
  }

  private EquationGroup lifeCycle(Declaration.Let total) {
    List<Equation> equations = new ArrayList<>();
    stages(total).forEach(stage -> equations.addAll(consumer(stage).equations()));
    equations.add(lines.definition(total.symbol(), total.value(), ""));
    boolean timed =
        stages(total).stream()
            .anyMatch(stage -> formulas.containsKey(Equations.maturing(stage.name())));
    return new EquationGroup(
        "Consumer " + total.name(),
        timed
            ? "What matures is what entered the stage a fixed time ago, times its survival since. Mortality before the start counts as 0."
            : "",
        equations,
        total.symbol().place());
  }

  /** A variable's equation, and if it diffuses or drifts the conditions at the ends of its axes. */
  private List<Equation> withTransport(Declaration mover, boolean fast) {
    Equation local = change(mover.symbol(), fast);
    List<Part> parts = new ArrayList<>(local.parts());
    List<Equation> equations = new ArrayList<>();
    for (Transfer line : mover.transfers()) {
      if (line instanceof Transfer.Transport transport) {
        TransportTerms terms = new TransportTerms(system, writer, mover.symbol(), transport);
        parts.removeIf(part -> part.value().plain().equals("0"));
        parts.addAll(terms.parts());
        equations.addAll(terms.ends());
      }
    }
    Part first = parts.getFirst();
    parts.set(
        0, new Part(first.sign().replace("+", ""), first.value(), first.label(), first.place()));
    equations.addFirst(
        new Equation(local.subject(), local.left(), parts, local.scope(), local.place()));
    return equations;
  }

  private Equation state(Declaration.State state) {
    Term term = state.equation();
    List<Share> shares =
        Exprs.terms(term.value()).stream()
            .map(SignedFormula::of)
            .map(signed -> new Share(signed, stateTerms.label(state, signed), term.place()))
            .toList();
    return lines.equation(state.symbol(), lines.rateOf(state.symbol()), shares);
  }

  private Equation change(Symbol symbol, boolean fast) {
    List<Share> shares = new ArrayList<>();
    if (system.discrete() && !fast) {
      shares.add(new Share(SignedFormula.of(symbol.ref()), "at time t", symbol.place()));
    }
    for (Flow flow : flows.getOrDefault(symbol.name(), List.of())) {
      SignedFormula rate = SignedFormula.of(rate(flow));
      share(flow, rate, flow.to(), symbol).ifPresent(shares::add);
      share(flow, rate.negated(), flow.from(), symbol).ifPresent(shares::add);
    }
    return lines.equation(symbol, fast ? MathText.of("0 =") : lines.rateOf(symbol), shares);
  }

  private static Optional<Share> share(
      Flow flow, SignedFormula rate, Expr.@Nullable Ref end, Symbol symbol) {
    if (end == null || !end.name().equals(symbol.name())) {
      return Optional.empty();
    }
    Expr size = ElementFlows.of(rate.size(), flow.indices(), end, symbol.indices());
    boolean uncovered = flow.kind() == Flow.Kind.FEEDING && end.equals(flow.to());
    String label =
        uncovered
            ? flow.label().replaceFirst("eaten", "left")
            : flow.kind() != Flow.Kind.MOVEMENT
                ? flow.label()
                : end.equals(flow.from()) ? "departures" : "arrivals";
    return Optional.of(new Share(new SignedFormula(rate.minus(), size), label, flow.place()));
  }

  private Expr rate(Flow flow) {
    Expr.Ref consumer = flow.consumer();
    Expr perCapita = flow.perCapita();
    Expr below = consumer == null ? null : inlined.get(Equations.slowdown(consumer.name()));
    if (consumer == null || below == null || perCapita == null) {
      return flow.rate();
    }
    Expr slowdown = new Expr.Ref(Equations.slowdown(consumer.name()));
    return Exprs.contains(perCapita, slowdown::equals)
        ? Exprs.product(
            Exprs.quotient(
                Exprs.rewrite(perCapita, part -> part.equals(slowdown) ? Expr.ONE : part), below),
            consumer)
        : flow.rate();
  }
}
