package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.Feeding;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.FeedingLine;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers consumers and their feeding lines. */
final class ConsumerLowering {
  private final NameTable names;
  private final MessageList report;
  private final FormulaLowering formulas;
  private final QuantityLowering quantities;
  private final StageLowering stages;
  private final RandomLowering chance;
  private final MovementLowering movement;

  ConsumerLowering(LoweringContext context, FormulaLowering formulas) {
    this.names = context.names();
    this.report = context.report();
    this.formulas = formulas;
    this.quantities = formulas.quantities();
    this.chance = new RandomLowering(context, formulas);
    this.stages = new StageLowering(context, formulas);
    this.movement = new MovementLowering(context, formulas);
  }

  /** A consumer; or the total of its stages, and then each of them. */
  List<Declaration> lower(DeclaredName entry) {
    checkDensity(entry);
    stages.checkLines(entry);
    Symbol symbol = quantities.symbol(entry);
    Symbol population =
        new Symbol(
            symbol.name(),
            symbol.indices().stream()
                .filter(
                    index ->
                        !(formulas.sets().find(index.set()) instanceof IndexSet set && set.space()))
                .toList(),
            symbol.unit(),
            symbol.documentation(),
            symbol.place());
    if (!entry.hasStages()) {
      return List.of(body(entry, population));
    }
    List<Declaration> all =
        new ArrayList<>(List.of(new Declaration.Let(symbol, quantities.value(entry).expr())));
    entry.parts().values().forEach(stage -> all.add(body(stage, population)));
    stages.checkEntries(entry);
    return all;
  }

  private void checkDensity(DeclaredName entry) {
    List<RateLine> densities = QuantityLowering.lines(entry, "starts", "fixed");
    boolean started = !densities.isEmpty();
    for (DeclaredName stage : entry.parts().values()) {
      List<RateLine> own = QuantityLowering.lines(stage, "starts", "fixed");
      started |= !own.isEmpty();
      if (own.size() > densities.size() + 1) {
        report.error(
            "duplicate",
            "'" + stage.name() + "' already has a start. Keep one 'starts' line.",
            own.getLast());
      }
      for (RateLine line : QuantityLowering.lines(stage, "fixed")) {
        report.error(
            "misplaced",
            "A stage cannot be 'fixed', since others enter and leave it. Write 'starts', or make it a consumer of its own.",
            line);
      }
    }
    if (!started) {
      report.error(
          "missing-start",
          "The consumer '"
              + entry.name()
              + "' needs a line 'starts' with its density at time 0, or 'fixed' with a density that is held.",
          entry.place());
    } else if (densities.size() > 1) {
      report.error(
          "duplicate",
          "'" + entry.name() + "' already has a density. Keep one line 'starts' or 'fixed'.",
          densities.get(1));
    }
  }

  /** A consumer without stages, or one stage. */
  private Declaration body(DeclaredName entry, Symbol population) {
    boolean fixed = !QuantityLowering.lines(entry, "fixed").isEmpty();
    List<Feeding> feedings = new ArrayList<>();
    for (Line line : QuantityLowering.allLines(entry)) {
      Feeding feeding = line instanceof FeedingLine written ? feeding(written, entry) : null;
      if (feeding != null) {
        feedings.addAll(
            feeding.food() instanceof Feeding.Layers layers
                ? atSites(feeding, layers, (FeedingLine) line, entry)
                : List.of(feeding));
      }
    }
    return new Declaration.Consumer(
        quantities.symbol(entry),
        fixed,
        quantities.value(entry).expr(),
        feedings,
        Stream.concat(
                terms(entry, "grows", InferredUnit.PURE, "a growth per capita must be").stream(),
                chance.noise(entry).stream())
            .toList(),
        terms(entry, "loses", InferredUnit.PURE, "a loss per capita must be"),
        terms(
            entry,
            "immigrates",
            quantities.measure(entry),
            "the immigration of '" + entry.name() + "' must be"),
        Stream.concat(stages.transfers(entry).stream(), movement.transfers(entry).stream())
            .toList(),
        population);
  }

  private List<Term> terms(DeclaredName entry, String word, InferredUnit base, String role) {
    List<Term> terms = new ArrayList<>();
    for (RateLine line : QuantityLowering.lines(entry, word)) {
      terms.add(
          new Term(
              formulas.timed(line.getValue(), quantities.frame(entry), base, -1, role),
              SourceText.place(line)));
    }
    return terms;
  }

  private @Nullable Feeding feeding(FeedingLine line, DeclaredName consumer) {
    FormulaContext own = quantities.frame(consumer);
    SetLowering.Running running = formulas.sets().looping(line.getIndices(), own, true, line);
    FormulaContext frame = running.frame();
    DeclaredName first = line.getFoods().isEmpty() ? null : names.of(line.getFoods().getFirst());
    Feeding.Food food =
        first == null
            ? null
            : line.isDepletes() ? depleted(line, first, frame) : prey(line, first, running);
    DeclaredName resource = first != null && first.is(Kind.LEVEL) ? first.owner() : first;
    InferredUnit amount =
        food == null || resource == null ? InferredUnit.UNCHECKED : quantities.measure(resource);
    InferredUnit density = food == null ? InferredUnit.UNCHECKED : quantities.measure(consumer);
    InferredUnit ration = amount.times(density, -1);
    InferredUnit inverse = density.times(amount, -1);
    Expr rate =
        line.isDepletes()
            ? formulas.timed(
                line.getRate(),
                frame,
                InferredUnit.PURE.times(density, -1),
                -1,
                "the share of the habitat that one '"
                    + consumer.name()
                    + "' covers in a unit of time must be")
            : formulas.timed(
                line.getRate(),
                frame,
                ration,
                -1,
                "the intake of one '" + consumer.name() + "' must be");
    Expr handling =
        line.getHandling() == null
            ? Expr.ZERO
            : formulas.timed(
                line.getHandling(), frame, inverse, 1, "the handling time, per food, must be");
    Expr efficiency =
        line.getEfficiency() == null
            ? Expr.ZERO
            : formulas.in(
                line.getEfficiency(),
                frame,
                inverse,
                "the efficiency, in consumer per food, must be");
    Expr.Ref into =
        line.getInto() == null ? null : stages.target(line.getInto(), consumer, running);
    return food == null
        ? null
        : new Feeding(
            food,
            running.over(),
            running.within(rate, Expr.ZERO),
            running.within(handling, Expr.ZERO),
            running.within(efficiency, Expr.ZERO),
            SourceText.place(line),
            into);
  }

  /** A line that depletes levels, for each site of their resource at which it may feed. */
  private List<Feeding> atSites(
      Feeding whole, Feeding.Layers layers, FeedingLine line, DeclaredName consumer) {
    FormulaContext frame =
        formulas.sets().looping(line.getIndices(), quantities.frame(consumer), true, line).frame();
    DeclaredName level = Objects.requireNonNull(names.of(line.getFoods().getFirst()));
    List<Expr> at =
        formulas.subscripts().ref(line.getFoods().getFirst(), level, frame).subscripts();
    for (Reference other :
        Stream.concat(line.getFoods().stream(), Stream.of((Reference) line.getTo())).toList()) {
      if (!other.getSubscripts().isEmpty()
          && !formulas.subscripts().ref(other, level, frame).subscripts().equals(at)) {
        report.error(
            "wrong-food",
            "One line depletes the levels of one site. Give each level the same subscripts.",
            other);
      }
    }
    return formulas.sites().of(level).stream()
        .map(
            site ->
                new Feeding(
                    new Feeding.Layers(
                        layers.resource() + site.suffix(),
                        layers.from().stream().map(name -> name + site.suffix()).toList(),
                        layers.to() + site.suffix()),
                    whole.over(),
                    Exprs.where(site.isPicked(at), whole.rate()),
                    whole.handling(),
                    whole.efficiency(),
                    whole.place(),
                    whole.into()))
        .toList();
  }

  private Feeding.@Nullable Food prey(
      FeedingLine line, DeclaredName food, SetLowering.Running running) {
    Reference written = line.getFoods().getFirst();
    if (food.hasStages()) {
      report.error(
          "wrong-food",
          "'"
              + food.name()
              + "' is the total of its stages. Say which is eaten, as in: eats "
              + food.parts().values().iterator().next().name()
              + " at ...",
          written);
      return null;
    } else if (food.is(Kind.POOL, Kind.CONSUMER, Kind.STAGE)) {
      return new Feeding.Prey(formulas.subscripts().ref(written, food, running));
    }
    String mend =
        food.is(Kind.LEVEL, Kind.LEVELS, Kind.PATCHES)
            ? " Write 'depletes ... to ... at ...' instead."
            : " Declare it with 'resource'.";
    report.error(
        "wrong-food",
        "Only a pool or a consumer can be eaten, and '"
            + food.name()
            + "' is "
            + NameTable.article(food.kind())
            + "."
            + mend,
        written);
    return null;
  }

  private Feeding.@Nullable Food depleted(
      FeedingLine line, DeclaredName food, FormulaContext frame) {
    Reference written = line.getFoods().getFirst();
    if (food.is(Kind.PATCHES) && line.getFoods().size() == 1) {
      FormulaContext constant = frame.constant("The density that a patch is cut to");
      return new Feeding.Cut(
          food.name(),
          formulas.in(
              line.getTo(), constant, quantities.measure(food), "'" + food.name() + "' is"));
    }
    if (food.is(Kind.LEVEL)) {
      return layers(line, Objects.requireNonNull(food.owner()));
    }
    String text =
        switch (food.kind()) {
          case LEVELS ->
              "Say which levels are depleted, as in: depletes "
                  + List.copyOf(food.parts().values()).getLast().name()
                  + " to ...";
          case PATCHES -> "Each resource in patches has a 'depletes' line of its own.";
          default ->
              "Only levels and patches can be depleted, and '"
                  + food.name()
                  + "' is "
                  + NameTable.article(food.kind())
                  + ". Write 'eats "
                  + food.name()
                  + " at ...' instead.";
        };
    report.error("wrong-food", text, written);
    return null;
  }

  private Feeding.@Nullable Food layers(FeedingLine line, DeclaredName resource) {
    DeclaredName to = names.of(line.getTo());
    if (line.getTo() != null
        && (to == null ? !(line.getTo() instanceof Reference) : !resource.equals(to.owner()))) {
      report.error(
          "wrong-food",
          "Levels are depleted to another level of '"
              + resource.name()
              + "': "
              + String.join(", ", resource.parts().keySet())
              + ".",
          line.getTo());
      return null;
    }
    Set<String> from = new LinkedHashSet<>();
    for (Reference written : line.getFoods()) {
      DeclaredName level = names.of(written);
      if (level == null) {
        return null;
      } else if (!resource.equals(level.owner())) {
        report.error(
            "wrong-food",
            "One line depletes the levels of one resource. Give '"
                + level.name()
                + "' a line of its own.",
            written);
      } else if (level.equals(to)) {
        report.error(
            "depletes-upward",
            "'" + level.name() + "' is depleted to itself. Deplete it to a level that holds less.",
            written);
      } else if (!from.add(level.name())) {
        report.error("duplicate", "'" + level.name() + "' is already in this line.", written);
      }
    }
    return to == null ? null : new Feeding.Layers(resource.name(), List.copyOf(from), to.name());
  }
}
