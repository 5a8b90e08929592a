package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.forager.core.Message;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.Term;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.crm.Equation;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.crm.StateDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers plain states, and gives each its equation. */
final class StateLowering {
  private final LoweringContext context;
  private final MessageList report;
  private final FormulaLowering formulas;
  private final Map<DeclaredName, List<Equation>> equations = new HashMap<>();

  /** An equation for the elements at which {@code condition} holds; for all if it is null. */
  private record Case(Equation equation, FormulaContext frame, @Nullable Expr condition) {}

  StateLowering(LoweringContext context, FormulaLowering formulas, List<Statement> statements) {
    this.context = context;
    this.report = context.report();
    this.formulas = formulas;
    for (Statement statement : statements) {
      if (statement instanceof Equation equation) {
        file(equation);
      }
    }
  }

  Declaration lower(DeclaredName entry, StateDecl node) {
    QuantityLowering quantities = formulas.quantities();
    if (node.getStart() == null) {
      report.add(
          Message.error(
                  "missing-start",
                  "The state '"
                      + entry.name()
                      + "' needs a starting value: state "
                      + entry.name()
                      + " starts 1.",
                  entry.place())
              .withFix(new Message.Fix("Let it start at 0", SourceText.after(node), " starts 0")));
    }
    List<Equation> own = equations.getOrDefault(entry, List.of());
    if (own.isEmpty()) {
      String element =
          Language.written(entry.name())
              + (node.getIndices().isEmpty()
                  ? ""
                  : node.getIndices().stream().map(IndexDecl::getName).toList());
      String line = context.discrete() ? "next " + element + " = " : element + "' = ";
      report.add(
          Message.error(
                  "missing-equation",
                  "The state '" + entry.name() + "' has no equation. Add: " + line + "...",
                  entry.place())
              .withFix(
                  new Message.Fix(
                      "Add its equation",
                      SourceText.after(node),
                      SourceText.of(node).newline()
                          + line
                          + (context.discrete() ? element : "0"))));
    }
    Term equation = own.isEmpty() ? new Term(Expr.ZERO, entry.place()) : equation(entry, own);
    return new Declaration.State(
        quantities.symbol(entry), quantities.value(entry).expr(), equation);
  }

  private void file(Equation equation) {
    DeclaredName entry = context.names().of(equation.getTarget());
    if (entry == null) {
      return;
    }
    if (!entry.is(Kind.STATE)) {
      boolean derived =
          entry.is(Kind.POOL, Kind.LEVELS, Kind.LEVEL, Kind.PATCHES, Kind.CONSUMER, Kind.STAGE);
      report.error(
          "misplaced",
          "Only a state has an equation, and '"
              + entry.name()
              + "' is "
              + NameTable.article(entry.kind())
              + (derived
                  ? ": its equation follows from its lines."
                  : ". Declare it with 'state " + entry.name() + " starts ...'."),
          equation.getTarget());
      return;
    }
    equations.computeIfAbsent(entry, key -> new ArrayList<>()).add(equation);
    if (equation.isNext() != context.discrete()) {
      String name = SourceText.quote(equation.getTarget());
      report.error(
          "wrong-time",
          context.discrete()
              ? "In discrete time there is no rate "
                  + name
                  + "'. Give the value after a step: next "
                  + name
                  + " = ..."
              : "'next' needs discrete time. Add the line 'time discrete', or give the rate of change: "
                  + name
                  + "' = ...",
          equation.getTarget());
    }
  }

  /** An equation for one element, such as {@code x[1]'}, goes before the one for all. */
  private Term equation(DeclaredName entry, List<Equation> own) {
    List<Case> particular = new ArrayList<>();
    Case general = null;
    for (Equation equation : own) {
      Case next = caseOf(equation, entry);
      if (next.condition() != null) {
        particular.add(next);
      } else if (general == null) {
        general = next;
      } else {
        report.error(
            "duplicate",
            "'"
                + entry.name()
                + "' already has an equation, on line "
                + SourceText.place(general.equation()).line()
                + ". Put all its terms into one.",
            equation.getTarget());
      }
    }
    List<Expr> conditions =
        particular.stream().map(one -> Objects.requireNonNull(one.condition())).toList();
    if (!particular.isEmpty()) {
      context.setChecks().cases(formulas.quantities().symbol(entry), conditions, general != null);
    }
    Expr value = Expr.ZERO;
    if (general != null) {
      FormulaContext frame =
          particular.isEmpty()
              ? general.frame()
              : general.frame().guarded(Exprs.apply(Op.NOT, new Expr.Apply(Op.OR, conditions)));
      value = value(general.equation(), entry, frame);
    }
    for (int i = particular.size() - 1; i >= 0; i--) {
      Case one = particular.get(i);
      value =
          Exprs.apply(
              Op.IF,
              conditions.get(i),
              value(one.equation(), entry, one.frame().guarded(conditions.get(i))),
              value);
    }
    return new Term(value, SourceText.place(general != null ? general.equation() : own.getFirst()));
  }

  private Case caseOf(Equation equation, DeclaredName entry) {
    FormulaContext frame = formulas.quantities().frame(entry);
    List<Expr> tests = new ArrayList<>();
    List<Expression> written = equation.getTarget().getSubscripts();
    for (int i = 0; i < written.size(); i++) {
      Binding own = frame.loops().get(i);
      Expr running = new Expr.Index(own.index());
      DeclaredName index = formulas.subscripts().newIndex(written.get(i));
      if (index == null) {
        tests.add(
            Exprs.apply(
                Op.EQ, running, formulas.subscripts().subscript(written.get(i), entry, i, frame)));
        continue;
      }
      frame = frame.with(index, formulas.sets().value(running, own.set()));
      DeclaredName set = index.owner();
      if (set != null && !set.name().equals(own.set())) {
        report.error(
            "wrong-set",
            "'" + entry.name() + "' runs over '" + own.set() + "', and so must its equation.",
            written.get(i));
      }
    }
    return new Case(
        equation,
        frame,
        tests.isEmpty()
            ? null
            : tests.size() == 1 ? tests.getFirst() : new Expr.Apply(Op.AND, tests));
  }

  private Expr value(Equation equation, DeclaredName entry, FormulaContext frame) {
    InferredUnit measure = formulas.quantities().measure(entry);
    return equation.isNext()
        ? formulas.in(equation.getValue(), frame, measure, "'" + entry.name() + "' is")
        : formulas.timed(
            equation.getValue(),
            frame,
            measure,
            -1,
            "the rate of change of '" + entry.name() + "' must be");
  }
}
