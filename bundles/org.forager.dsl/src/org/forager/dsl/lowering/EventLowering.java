package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.forager.core.expr.Expr;
import org.forager.core.system.Assignment;
import org.forager.core.system.Event;
import org.forager.core.system.Scenario;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.Change;
import org.forager.dsl.crm.EventDecl;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.ScenarioDecl;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;

/** Lowers events and scenarios. */
final class EventLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;

  EventLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  Event event(DeclaredName entry, EventDecl node) {
    FormulaContext frame = formulas.quantities().frame(entry);
    Event.Trigger trigger;
    if (node.getRate() != null) {
      trigger = new Event.When(new RandomLowering(context, formulas).arrivals(entry, node, frame));
    } else if (node.getCondition() != null) {
      Expr condition = formulas.operand(node.getCondition(), frame, null).expr();
      trigger =
          new Event.When(
              node.getLag() == null
                  ? condition
                  : new Expr.Delay(condition, time(node.getLag(), frame)));
    } else if (node.getPeriod() != null) {
      Expr period = time(node.getPeriod(), frame);
      trigger =
          new Event.Every(period, node.getFrom() == null ? period : time(node.getFrom(), frame));
    } else {
      trigger = new Event.At(node.getTimes().stream().map(time -> time(time, frame)).toList());
    }
    return new Event(
        formulas.quantities().symbol(entry), trigger, assignments(node.getChanges(), frame, true));
  }

  Scenario scenario(DeclaredName entry, ScenarioDecl node) {
    return new Scenario(
        formulas.quantities().symbol(entry),
        assignments(node.getChanges(), FormulaContext.TOP, false));
  }

  /** Why a name cannot be given a value, or an empty string. */
  static String refusal(DeclaredName entry, boolean inEvent) {
    DeclaredName resource = entry.is(Kind.LEVEL) ? Objects.requireNonNull(entry.owner()) : entry;
    if (entry.is(Kind.LEVELS)) {
      return "'"
          + entry.name()
          + "' is the total of its levels. Give their fractions, such as "
          + entry.parts().values().iterator().next().name()
          + ".";
    } else if (entry.hasStages()) {
      return "'"
          + entry.name()
          + "' is the total of its stages. Give each its value, such as "
          + entry.parts().values().iterator().next().name()
          + ".";
    } else if (!entry.is(
        Kind.PARAMETER,
        Kind.STATE,
        Kind.POOL,
        Kind.LEVEL,
        Kind.PATCHES,
        Kind.CONSUMER,
        Kind.STAGE)) {
      return "Only a parameter or a variable can be given a value, and '"
          + entry.name()
          + "' is "
          + NameTable.article(entry.kind())
          + ".";
    } else if (inEvent && resource.node() instanceof ResourceDecl node && node.isFast()) {
      return "'"
          + resource.name()
          + "' is fast, so it would return to its equilibrium at once. Change a parameter, or remove 'fast'.";
    } else if (inEvent
        && entry.is(Kind.CONSUMER)
        && !QuantityLowering.lines(entry, "fixed").isEmpty()) {
      return "'"
          + entry.name()
          + "' is fixed. Fix it at a parameter, and let the event change that.";
    }
    return "";
  }

  private Expr time(Expression formula, FormulaContext frame) {
    return formulas.timed(
        formula, frame.constant("The time of an event"), InferredUnit.PURE, 1, "a time must be");
  }

  private List<Assignment> assignments(
      List<Change> changes, FormulaContext outer, boolean inEvent) {
    List<Assignment> assignments = new ArrayList<>();
    Set<Expr.Ref> targets = new HashSet<>();
    for (Change change : changes) {
      DeclaredName entry = context.names().of(change.getTarget());
      if (entry == null) {
        continue;
      }
      String refusal = refusal(entry, inEvent);
      if (!refusal.isEmpty()) {
        context.report().error("cannot-assign", refusal, change.getTarget());
        continue;
      }
      SubscriptLowering.Target target =
          formulas.subscripts().target(change.getTarget(), entry, outer);
      if (!targets.add(target.ref())) {
        context
            .report()
            .error(
                "duplicate",
                "'"
                    + SourceText.quote(change.getTarget())
                    + "' is already given a value in these braces.",
                change.getTarget());
      }
      FormulaContext frame =
          inEvent ? target.frame() : target.frame().constant("A value in a scenario");
      Expr value =
          formulas.in(
              change.getValue(),
              frame,
              formulas.quantities().measure(entry),
              "'" + entry.name() + "' is");
      Assignment whole =
          new Assignment(
              target.ref(),
              frame.loops().subList(outer.loops().size(), frame.loops().size()),
              value,
              SourceText.place(change));
      assignments.addAll(
          LevelSites.covers(entry)
              ? formulas.sites().assignments(whole, entry, outer)
              : List.of(whole));
    }
    return assignments;
  }
}
