package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.core.units.Unit;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.ConsumerDecl;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.LevelLine;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.StageDecl;
import org.forager.dsl.crm.StateDecl;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;

/**
 * The formula that gives each name its unit: a parameter's value, a variable's start. Each is
 * lowered when it is first needed, so the order of the text does not matter.
 */
final class QuantityLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final Map<DeclaredName, UnitValue> values = new HashMap<>();

  private final Map<DeclaredName, FormulaContext> frames = new HashMap<>();
  private final Map<DeclaredName, Expr> holdings = new HashMap<>();
  private final List<Declaration> parameters = new ArrayList<>();

  QuantityLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** The lines of a resource or a consumer that begin with one of the words. */
  static List<RateLine> lines(DeclaredName entry, String... words) {
    List<RateLine> found = new ArrayList<>();
    for (Line part : allLines(entry)) {
      if (part instanceof RateLine line && Arrays.asList(words).contains(line.getWord())) {
        found.add(line);
      }
    }
    return found;
  }

  /** The lines of a consumer or a resource; for a stage, those for all stages and then its own. */
  static List<Line> allLines(DeclaredName entry) {
    return switch (entry.node()) {
      case StageDecl stage ->
          Stream.concat(
                  ((ConsumerDecl) stage.eContainer()).getLines().stream(),
                  stage.getLines().stream())
              .toList();
      case ConsumerDecl consumer -> consumer.getLines();
      case ResourceDecl resource -> resource.getLines();
      case null, default -> List.of();
    };
  }

  InferredUnit measure(DeclaredName entry) {
    return entry.is(Kind.LEVEL) ? InferredUnit.PURE : value(entry).measure();
  }

  /** A parameter's or a let's formula, a variable's start, or a fixed density. */
  UnitValue value(DeclaredName entry) {
    UnitValue value = values.get(entry);
    if (value == null) {
      values.put(
          entry,
          new UnitValue(UnitValue.BROKEN.expr(), InferredUnit.UNCHECKED.named(entry.name())));
      // It is lowered only once, so its mistakes count even within a trial.
      UnitValue own = context.report().muting(false, () -> define(entry));
      value = new UnitValue(own.expr(), own.measure().named(entry.name()));
      values.put(entry, value);
      entry.setUnit(value.measure().label());
      if (entry.is(Kind.PARAMETER)) {
        parameters.add(new Declaration.Parameter(symbol(entry), value.expr(), null));
      }
    }
    return value;
  }

  /** What a level holds, in the unit of its resource. */
  Expr holds(DeclaredName level) {
    value(Objects.requireNonNull(level.owner()));
    return holdings.getOrDefault(level, UnitValue.BROKEN.expr());
  }

  Symbol symbol(DeclaredName entry) {
    String unit =
        entry.is(Kind.SET, Kind.EVENT, Kind.SCENARIO, Kind.ANALYSIS) ? "" : measure(entry).label();
    return new Symbol(
        entry.name(), frame(entry).loops(), unit, entry.documentation(), entry.place());
  }

  /** The frame of a declaration's own formulas, in which its indices run. */
  FormulaContext frame(DeclaredName entry) {
    if (entry.indices().isEmpty()) {
      return FormulaContext.TOP;
    }
    FormulaContext frame = frames.get(entry);
    if (frame == null) {
      frame =
          formulas
              .sets()
              .looping(entry.indices(), FormulaContext.TOP, true, entry.indices().getLast())
              .frame();
      frames.put(entry, frame);
    }
    return frame;
  }

  /** The sets and the parameters that have been lowered, for working out constants. */
  EquationSystem soFar() {
    return new EquationSystem(
        Symbol.of(""),
        false,
        formulas.sets().all(),
        Stream.concat(parameters.stream(), formulas.sets().counts().stream()).toList(),
        List.of(),
        List.of(),
        List.of());
  }

  FormulaContext renewalOfPatch(DeclaredName patches) {
    return frame(patches).constant("The renewal of one patch", patches);
  }

  private UnitValue define(DeclaredName entry) {
    FormulaContext frame = frame(entry);
    FormulaContext start = frame.constant("A starting value");
    if (entry.node() instanceof ParameterDecl parameter) {
      return formulas.lower(parameter.getValue(), frame.constant("A parameter"), null);
    } else if (entry.is(Kind.STAGE)) {
      InferredUnit shared = measure(Objects.requireNonNull(entry.owner()));
      return new UnitValue(holdings.getOrDefault(entry, Expr.ZERO), shared);
    } else if (entry.hasStages()) {
      return totalOfStages(entry);
    } else if (entry.node() instanceof LetDecl let && let.getLeft() != null) {
      return new RootLowering(context, formulas).lower(entry, let, frame);
    } else if (entry.node() instanceof LetDecl let && let.isRandom()) {
      return new RandomLowering(context, formulas).driver(entry, let, frame);
    } else if (entry.node() instanceof LetDecl let) {
      return formulas.lower(let.getValue(), frame, null);
    } else if (entry.node() instanceof StateDecl state) {
      return formulas.lower(state.getStart(), start, null);
    } else if (entry.is(Kind.LEVELS)) {
      return total(entry);
    }
    List<RateLine> lines = lines(entry, "starts", "fixed");
    if (!lines.isEmpty()) {
      return formulas.lower(
          lines.getFirst().getValue(),
          "fixed".equals(lines.getFirst().getWord()) ? frame : start,
          null);
    }
    return new UnitValue(Expr.ONE, fromRenewal(entry));
  }

  /**
   * The stages share one unit, that of their starts. A stage's own start goes before that of all.
   */
  private UnitValue totalOfStages(DeclaredName consumer) {
    List<DeclaredName> started = new ArrayList<>();
    List<UnitValue> starts = new ArrayList<>();
    List<RateLine> terms = new ArrayList<>();
    List<Expr> parts = new ArrayList<>();
    for (DeclaredName stage : consumer.parts().values()) {
      List<Binding> loops = frame(stage).loops();
      parts.add(
          Exprs.sumOver(
              loops.subList(frame(consumer).loops().size(), loops.size()),
              new Symbol(stage.name(), loops, "", "", stage.place()).ref()));
      List<RateLine> lines = lines(stage, "starts");
      if (!lines.isEmpty()) {
        started.add(stage);
        terms.add(lines.getLast());
        starts.add(
            formulas.lower(
                lines.getLast().getValue(), frame(stage).constant("A starting value"), null));
      }
    }
    return formulas.joined(
        starts,
        terms,
        FormulaContext.TOP,
        null,
        exprs -> {
          for (int i = 0; i < exprs.size(); i++) {
            holdings.put(started.get(i), exprs.get(i));
          }
          return Exprs.sum(parts);
        });
  }

  private UnitValue total(DeclaredName resource) {
    List<DeclaredName> levels = new ArrayList<>();
    List<UnitValue> held = new ArrayList<>();
    List<Expression> terms = new ArrayList<>();
    for (DeclaredName level : resource.parts().values()) {
      if (level.node() instanceof LevelLine line && line.getHolds() != null) {
        levels.add(level);
        terms.add(line.getHolds());
        held.add(formulas.lower(line.getHolds(), frame(resource), null));
      }
    }
    return formulas.joined(
        held,
        terms,
        FormulaContext.TOP,
        null,
        exprs -> {
          for (int i = 0; i < exprs.size(); i++) {
            holdings.put(levels.get(i), exprs.get(i));
          }
          return Expr.ZERO;
        });
  }

  /** Patches without a start take the unit that their renewal implies, such as its capacity's. */
  private InferredUnit fromRenewal(DeclaredName resource) {
    for (RateLine line :
        resource.is(Kind.PATCHES) ? lines(resource, "renews") : List.<RateLine>of()) {
      InferredUnit rate = formulas.lower(line.getValue(), renewalOfPatch(resource), null).measure();
      Unit implied = context.converter().implied(resource.name());
      if (implied != null) {
        return InferredUnit.known(implied);
      } else if (rate.isKnown()) {
        return InferredUnit.known(rate.unit().timedIn(Unit.ONE));
      }
    }
    return InferredUnit.UNCHECKED;
  }
}
