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
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.EquationRoot;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Event;
import org.forager.core.system.Feeding;
import org.forager.core.system.Flow;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;
import org.forager.core.system.Transfer;
import org.forager.core.system.Visit;
import org.forager.presentation.equations.Equation.Part;
import org.jspecify.annotations.Nullable;

/** Sets out a model's equations, each kind of variable in its natural form. */
public final class EquationGroups {
  private static final MathText BECOMES = new MathText(" ->", " \\to");

  private final EquationSystem system;
  private final FormulaWriter writer;
  private final StateTerms stateTerms;
  private final Map<String, List<Flow>> flows = new HashMap<>();
  private final Map<String, Declaration.Let> formulas = new HashMap<>();
  private final Map<String, Expr> inlined = new HashMap<>();

  /** A term before it is written. */
  private record Share(SignedFormula value, String label, Place place) {}

  private EquationGroups(EquationSystem system) {
    this.system = system;
    this.writer = new FormulaWriter(system);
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
            lets.add(solved(symbol, root.with(symbol.ref(), call.arguments())));
        case Declaration.Consumer consumer -> sections.add(consumer(consumer));
        case Declaration.State state -> states.add(state(state));
        case Declaration.Let let -> lets.add(definition(symbol, let.value(), ""));
        case Declaration.Parameter parameter -> {
          if (!Exprs.names(parameter.value()).isEmpty()) {
            derived.add(definition(symbol, parameter.value(), ""));
          }
        }
      }
    }
    sections.add(new EquationGroup("States", "", states, Place.NOWHERE));
    sections.add(new EquationGroup("Formulas", "", lets, Place.NOWHERE));
    system.writtenEvents().forEach(event -> sections.add(event(event)));
    sections.add(
        new EquationGroup(
            "Sets",
            "",
            system.sets().stream()
                .filter(set -> !BoundedSum.isRange(set.symbol().name()))
                .map(this::set)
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
      equations.add(equation(whole, MathText.of("1 ="), fractions));
    }
    equations.add(equation(whole, name(whole).then(" ="), held));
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
        equation(
            patch,
            rateOf(patch),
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
                patch.name(), name(patch).then(BECOMES), List.of(part), scope, visit.place()));
      }
    }
    MathText average =
        new MathText("mean(" + name(patch).plain() + ")", LatexNotation.mean(name(patch).latex()));
    equations.add(
        new Equation(
            mean.name(),
            name(mean).then(" ="),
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
            ? List.of(definition(symbol, consumer.density(), "held fixed"))
            : withTransport(consumer, false));
    for (String part : List.of("maturing", "entering", "mortality")) {
      Declaration.Let formula = formulas.get(symbol.name() + "." + part);
      if (formula != null) {
        equations.add(definition(formula.symbol(), formula.value(), ""));
      }
    }
    Declaration.Let slowdown = formulas.get(Equations.slowdown(symbol.name()));
    if (slowdown != null && !inlined.containsKey(slowdown.name())) {
      equations.add(
          definition(slowdown.symbol(), slowdown.value(), "share of time not handling food"));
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
    equations.add(definition(total.symbol(), total.value(), ""));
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

  private Equation solved(Symbol unknown, Expr residual) {
    List<Expr> sides = Exprs.children(residual);
    MathText scope = MathText.words("solved for ").then(name(unknown));
    return new Equation(
        unknown.name(),
        writer.write(sides.getFirst(), Notation.SUM, unknown.indices()).then(" ="),
        parts(terms(Exprs.negative(sides.getLast()), unknown.place()), unknown.indices()),
        unknown.indices().isEmpty()
            ? scope
            : scope.then(FormulaWriter.COMMA).then(writer.scope(unknown.indices())),
        unknown.place());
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
    return equation(state.symbol(), rateOf(state.symbol()), shares);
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
    return equation(symbol, fast ? MathText.of("0 =") : rateOf(symbol), shares);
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

  private EquationGroup event(Event event) {
    MathText when =
        switch (event.trigger()) {
          case Event.At at ->
              MathText.words("at ")
                  .then("t = ")
                  .then(
                      MathText.join(
                          FormulaWriter.COMMA, at.times().stream().map(writer::write).toList()));
          case Event.Every every ->
              MathText.words("every ")
                  .then(writer.write(every.period()))
                  .then(MathText.words(" from "))
                  .then("t = ")
                  .then(writer.write(every.from()));
          case Event.When turn
              when Chance.source(turn.condition()) instanceof RandomSource.Arrivals random ->
              MathText.words("randomly at the rate ")
                  .then(writer.write(random.rate(Exprs.children(turn.condition()))));
          case Event.When turn
              when turn.condition() instanceof Expr.Delay late && late.before() == null ->
              MathText.words("when ")
                  .then(writer.write(late.value(), Notation.CHOICE, event.symbol().indices()))
                  .then(MathText.words(", after "))
                  .then(writer.write(late.lag()));
          case Event.When turn ->
              MathText.words("when ")
                  .then(writer.write(turn.condition(), Notation.CHOICE, event.symbol().indices()));
        };
    List<Equation> equations = new ArrayList<>();
    for (Assignment change : event.assignments()) {
      List<Binding> over =
          Stream.concat(event.symbol().indices().stream(), change.over().stream()).toList();
      equations.add(
          new Equation(
              change.target().name(),
              writer.write(change.target(), Notation.CHOICE, over).then(BECOMES),
              parts(terms(change.value(), change.place()), over),
              over.isEmpty() ? when : when.then(FormulaWriter.COMMA).then(writer.scope(over)),
              change.place()));
    }
    String remark = equations.size() > 1 ? "All right sides are read before any is assigned." : "";
    return new EquationGroup(
        "Event " + event.symbol().name(), remark, equations, event.symbol().place());
  }

  private Equation set(IndexSet set) {
    Symbol symbol = set.symbol();
    List<MathText> members =
        set.members().isEmpty()
            ? List.of(
                writer.write(set.first()), new MathText("...", "\\ldots"), writer.write(set.last()))
            : set.members().stream().map(writer::member).toList();
    MathText braced =
        new MathText("{", "\\{")
            .then(MathText.join(FormulaWriter.COMMA, members))
            .then(new MathText("}", "\\}"));
    if (set.grid() instanceof CellGrid grid) {
      braced =
          MathText.of("[")
              .then(writer.write(grid.low()))
              .then(FormulaWriter.COMMA)
              .then(writer.write(grid.high()))
              .then("]")
              .then(MathText.words(" in "))
              .then(
                  writer.write(
                      system.find(CellGrid.parameter(symbol.name())).orElse(null)
                              instanceof Declaration.Parameter count
                          ? count.value()
                          : grid.cells()))
              .then(MathText.words(" cells"));
    }
    MathText left =
        new MathText(writer.member(symbol.name()).plain(), MathSymbols.piece(symbol.name()))
            .then(" =");
    return new Equation(
        symbol.name(),
        left,
        List.of(new Part("", braced, "", symbol.place())),
        MathText.NOTHING,
        symbol.place());
  }

  private Equation definition(Symbol symbol, Expr value, String label) {
    return equation(
        symbol,
        name(symbol).then(" ="),
        label.isEmpty()
            ? terms(value, symbol.place())
            : List.of(new Share(SignedFormula.of(value), label, symbol.place())));
  }

  private static List<Share> terms(Expr sum, Place place) {
    return Exprs.terms(sum).stream()
        .map(term -> new Share(SignedFormula.of(term), "", place))
        .toList();
  }

  private Equation equation(Symbol symbol, MathText left, List<Share> shares) {
    List<Share> kept = shares.stream().filter(share -> !Exprs.is(share.value().size(), 0)).toList();
    List<Part> parts =
        parts(kept.isEmpty() ? terms(Expr.ZERO, symbol.place()) : kept, symbol.indices());
    return new Equation(symbol.name(), left, parts, writer.scope(symbol.indices()), symbol.place());
  }

  private List<Part> parts(List<Share> shares, List<Binding> indices) {
    List<Part> parts = new ArrayList<>();
    for (Share share : shares) {
      String sign = share.value().minus() ? "-" : parts.isEmpty() ? "" : "+";
      int least = shares.size() == 1 && sign.isEmpty() ? Notation.CHOICE : Notation.PRODUCT;
      parts.add(
          new Part(
              sign,
              writer.write(share.value().size(), least, indices),
              share.label(),
              share.place()));
    }
    return parts;
  }

  private MathText name(Symbol symbol) {
    return writer.write(symbol.ref());
  }

  private MathText rateOf(Symbol symbol) {
    MathText name = name(symbol);
    if (!system.discrete()
        && symbol.indices().stream().anyMatch(index -> system.set(index.set()).grid() != null)) {
      return TransportTerms.slope(name, MathText.of("t")).then(" =");
    }
    String gap = name.latex().startsWith("\\mathrm") ? "\\," : "";
    return system.discrete()
        ? new MathText("next " + name.plain() + " =", name.latex() + "(t + 1) =")
        : new MathText(
            name.plain() + "' =", "\\frac{\\mathrm{d}" + gap + name.latex() + "}{\\mathrm{d}t} =");
  }
}
