package org.forager.dsl.names;

import java.util.List;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.BearsLine;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Change;
import org.forager.dsl.crm.ConsumerDecl;
import org.forager.dsl.crm.Equation;
import org.forager.dsl.crm.EventDecl;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.FeedingLine;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.LevelLine;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.MovesLine;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.ScenarioDecl;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.StageDecl;
import org.forager.dsl.crm.StateDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.crm.TransitionLine;
import org.forager.dsl.crm.TransportLine;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Links the names in each statement to their declarations. In a broken text any part may be null.
 */
public final class StatementResolver {
  private final NameTable names;
  private final MessageList report;
  private final FormulaResolver references;

  public StatementResolver(NameTable names, MessageList report) {
    this.names = names;
    this.report = report;
    this.references = new FormulaResolver(names, report);
  }

  /**
   * Resolves all but the saved analyses, whose words depend on their options; then finds circles.
   */
  public void resolve(List<Statement> statements) {
    statements.forEach(this::statement);
    CircularDefinitions.find(names.declared(), report);
  }

  /** Resolves a formula that stands by itself. */
  public void formula(@Nullable Expression formula) {
    references.formula(formula, LocalScope.TOP);
  }

  /** Resolves a name that is shown or varied, which is no use of it; subscripts may be left out. */
  public void subject(Reference reference) {
    references.target(reference, LocalScope.TOP, false);
  }

  private void statement(Statement statement) {
    if (statement instanceof Equation equation) {
      references.formula(
          equation.getValue(), references.target(equation.getTarget(), LocalScope.TOP, true));
      return;
    }
    DeclaredName entry = names.of(statement);
    if (entry == null) {
      return;
    }
    LocalScope scope = references.bind(entry.indices(), LocalScope.TOP.defining(entry));
    LocalScope free = new LocalScope(null, scope.local(), scope.outer());
    switch (statement) {
      case ParameterDecl parameter -> {
        formulas(scope, parameter.getValue());
        formulas(free, parameter.getLow(), parameter.getHigh());
      }
      case LetDecl let when let.isRandom() -> {
        Call call = distribution(let);
        (call == null ? Stream.ofNullable(let.getValue()) : call.getArguments().stream())
            .forEach(formula -> formulas(scope, formula));
        formulas(scope, let.getPeriod(), let.getMemory());
      }
      case LetDecl let when let.getLeft() != null -> references.equation(entry, let, scope);
      case LetDecl let -> formulas(scope, let.getValue());
      case FunctionDecl function -> references.body(entry, function);
      case StateDecl state -> formulas(free, state.getStart());
      case SetDecl set when set.getLast() != null ->
          formulas(scope, set.getValue(), set.getLast(), set.getCells());
      case ResourceDecl resource -> resource.getLines().forEach(line -> line(entry, line, free));
      case ConsumerDecl consumer -> {
        consumer.getLines().forEach(line -> line(entry, line, free));
        for (StageDecl stage : consumer.getStages()) {
          LocalScope inner = references.bind(stage.getIndices(), free);
          stage.getLines().forEach(line -> line(entry, line, inner));
        }
      }
      case EventDecl event -> {
        event.getTimes().forEach(time -> formulas(free, time));
        formulas(free, event.getPeriod(), event.getFrom(), event.getCondition(), event.getLag());
        formulas(free, event.getRate());
        event.getChanges().forEach(change -> change(change, free));
      }
      case ScenarioDecl scenario -> scenario.getChanges().forEach(change -> change(change, free));
      default -> {}
    }
  }

  /** The call that a {@code random} declaration consists of, but for a unit after it. */
  public static @Nullable Call distribution(LetDecl let) {
    Expression value = let.getValue() instanceof Quantity unit ? unit.getAmount() : let.getValue();
    return value instanceof Call call ? call : null;
  }

  private void change(Change change, LocalScope scope) {
    references.formula(change.getValue(), references.target(change.getTarget(), scope, true));
  }

  private void line(DeclaredName owner, Line line, LocalScope scope) {
    switch (line) {
      case RateLine rate ->
          formulas(
              "fixed".equals(rate.getWord()) ? scope.defining(owner) : scope,
              rate.getValue(),
              rate.getStep());
      case LevelLine level -> {
        formulas(scope.defining(owner), level.getHolds());
        formulas(scope, level.getStart());
      }
      case TransitionLine transition -> {
        LocalScope inner = references.bind(transition.getIndices(), scope);
        part(transition.getFrom(), owner, inner);
        part(transition.getTo(), owner, inner);
        formulas(inner, transition.getRate(), transition.getDuration());
      }
      case BearsLine births -> {
        part(births.getTo(), owner, scope);
        formulas(scope, births.getRate());
      }
      case MovesLine moves ->
          formulas(
              references.bind(Stream.ofNullable(moves.getIndex()).toList(), scope),
              moves.getRate());
      case TransportLine transport -> transport(transport, scope);
      case FeedingLine feeding -> {
        LocalScope inner = references.bind(feeding.getIndices(), scope);
        feeding(feeding, inner);
        part(feeding.getInto(), owner, inner);
      }
      default -> {}
    }
  }

  /** The word that a value of {@code ends} is, or an empty string if it is a density. */
  public static String endWord(Expression value) {
    return value instanceof Reference word
            && word.getMember() == null
            && word.getSubscripts().isEmpty()
            && String.valueOf(word.getName()).matches("closed|open|joined")
        ? word.getName()
        : "";
  }

  private void transport(TransportLine line, LocalScope scope) {
    for (Expression value : line.getValues()) {
      if (!"ends".equals(line.getWord()) || endWord(value).isEmpty()) {
        formulas(scope, value);
      }
    }
    if (line.getAxis() != null) {
      names.mention(SourceText.last(line), names.space(NameTable.Space.SET).get(line.getAxis()));
    }
  }

  private void part(@Nullable Reference reference, DeclaredName owner, LocalScope scope) {
    if (owner.hasStages()) {
      references.stage(reference, owner, scope);
    } else {
      level(reference, owner, scope);
    }
  }

  private void feeding(FeedingLine feeding, LocalScope scope) {
    feeding.getFoods().forEach(food -> references.formula(food, scope));
    DeclaredName food =
        feeding.getFoods().isEmpty() ? null : names.of(feeding.getFoods().getFirst());
    DeclaredName resource = food != null && food.is(Kind.LEVEL) ? food.owner() : food;
    if (resource != null
        && resource.is(Kind.LEVELS)
        && feeding.getTo() instanceof Reference level) {
      level(level, resource, scope);
    } else if (resource != null
        && (resource.is(Kind.PATCHES) || !(feeding.getTo() instanceof Reference))) {
      formulas(scope, feeding.getTo());
    }
    formulas(scope, feeding.getRate(), feeding.getHandling(), feeding.getEfficiency());
  }

  /** A level of a known resource, by its short name or its full one. */
  private void level(@Nullable Reference reference, DeclaredName resource, LocalScope scope) {
    if (reference == null || reference.getName() == null || !resource.is(Kind.LEVELS)) {
      return;
    }
    if (reference.getMember() != null) {
      references.formula(reference, scope);
      return;
    }
    String name = reference.getName();
    DeclaredName level = resource.parts().get(name);
    Place place = SourceText.name(reference, 0, name);
    names.mention(place, level);
    if (level == null) {
      report.unknown(
          "unknown-name",
          "'" + resource.name() + "' has no level '" + name + "'.",
          name,
          place,
          resource.parts().keySet());
    } else if (!reference.getSubscripts().isEmpty()) {
      report.error(
          "wrong-subscripts", "A level has no index here: area stays at its site.", reference);
    } else {
      names.link(reference, level);
    }
  }

  private void formulas(LocalScope scope, @Nullable Expression... formulas) {
    for (Expression formula : formulas) {
      references.formula(formula, scope);
    }
  }
}
