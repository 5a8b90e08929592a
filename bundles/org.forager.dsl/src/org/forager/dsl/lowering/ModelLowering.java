package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.SavedAnalysis;
import org.forager.core.system.Scenario;
import org.forager.core.system.Symbol;
import org.forager.core.units.Unit;
import org.forager.dsl.checks.SetChecks;
import org.forager.dsl.crm.AnalysisDecl;
import org.forager.dsl.crm.ConsumerDecl;
import org.forager.dsl.crm.EventDecl;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.ScenarioDecl;
import org.forager.dsl.crm.StateDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.crm.TimeDecl;
import org.forager.dsl.crm.UnitDecl;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.names.StatementResolver;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.ParsedFile;
import org.forager.dsl.units.UnitConverter;
import org.forager.dsl.units.UnitValue;
import org.forager.dsl.units.WrittenUnits;

/**
 * Turns resolved statements into an equation system. It goes on past mistakes, to find them all.
 */
public final class ModelLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final QuantityLowering quantities;

  private ModelLowering(LoweringContext context) {
    this.context = context;
    this.formulas = new FormulaLowering(context);
    this.quantities = formulas.quantities();
  }

  /** The system, which is fit for use only if the report has no errors. */
  public static EquationSystem of(
      ParsedFile syntax,
      NameTable names,
      StatementResolver resolver,
      SetChecks setChecks,
      MessageList report) {
    WrittenUnits units = new WrittenUnits(names, report);
    Unit unit = null;
    boolean discrete = false;
    for (Statement statement : syntax.statements()) {
      if (statement instanceof TimeDecl time) {
        Unit own = units.of(time.getUnit());
        if ((discrete && time.isDiscrete()) || (unit != null && own != null)) {
          report.error("duplicate", "The time is already declared. Keep one 'time' line.", time);
        } else if (own != null && !own.isTime()) {
          report.error(
              "unit-mismatch",
              "Time cannot be counted in ["
                  + own
                  + "]. Use a unit such as h, day or year; for generations, 'time discrete'.",
              time.getUnit());
        } else if (own != null) {
          unit = own;
        }
        discrete |= time.isDiscrete();
      }
    }
    return new ModelLowering(
            new LoweringContext(
                names,
                report,
                units,
                new UnitConverter(report, unit, discrete),
                setChecks,
                discrete))
        .system(syntax, resolver);
  }

  private EquationSystem system(ParsedFile syntax, StatementResolver resolver) {
    context.names().space(NameTable.Space.SET).values().forEach(formulas.sets()::set);
    StateLowering states = new StateLowering(context, formulas, syntax.statements());
    ResourceLowering resources = new ResourceLowering(context, formulas);
    ConsumerLowering consumers = new ConsumerLowering(context, formulas);
    EventLowering changes = new EventLowering(context, formulas);

    List<Declaration> declarations = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    List<Scenario> scenarios = new ArrayList<>();
    for (DeclaredName entry : context.names().declared()) {
      switch (Objects.requireNonNull(entry.node())) {
        case UnitDecl node -> context.units().of(entry);

        case ParameterDecl node -> declarations.add(parameter(entry, node));
        case LetDecl node ->
            declarations.add(
                new Declaration.Let(quantities.symbol(entry), quantities.value(entry).expr()));
        case StateDecl node -> declarations.add(states.lower(entry, node));
        case ResourceDecl node -> declarations.addAll(resources.lower(entry, node));
        case ConsumerDecl node -> declarations.addAll(consumers.lower(entry));
        case EventDecl node -> events.add(changes.event(entry, node));
        case ScenarioDecl node -> scenarios.add(changes.scenario(entry, node));
        case FunctionDecl node -> unitsIn(node);
        default -> {}
      }
    }
    declarations.addAll(formulas.sets().counts());
    List<SavedAnalysis> analyses = new ArrayList<>();
    for (DeclaredName entry : context.names().space(NameTable.Space.ANALYSIS).values()) {
      analyses.add(
          new AnalysisLowering(context, resolver, formulas)
              .lower(entry, (AnalysisDecl) Objects.requireNonNull(entry.node())));
    }
    DeclaredName model = context.names().of(syntax.header());
    Symbol symbol =
        model == null
            ? Symbol.of("")
            : new Symbol(
                model.name(),
                List.of(),
                context.converter().timeLabel(),
                model.documentation(),
                model.place());
    return new EquationSystem(
        symbol,
        context.discrete(),
        formulas.sets().all(),
        declarations,
        events,
        scenarios,
        analyses);
  }

  private Declaration parameter(DeclaredName entry, ParameterDecl node) {
    UnitValue value = quantities.value(entry);
    Declaration.Range range = null;
    if (node.getLow() != null) {
      FormulaContext frame = quantities.frame(entry).constant("A range");
      String role = "'" + entry.name() + "' is";
      range =
          new Declaration.Range(
              formulas.in(node.getLow(), frame, value.measure(), role),
              formulas.in(node.getHigh(), frame, value.measure(), role));
    }
    return new Declaration.Parameter(quantities.symbol(entry), value.expr(), range);
  }

  /** A function that is never called is never lowered, but the units in it must still exist. */
  private void unitsIn(FunctionDecl function) {
    function
        .eAllContents()
        .forEachRemaining(
            part -> {
              if (part instanceof Quantity quantity) {
                context.units().of(quantity.getUnit());
              }
            });
  }
}
