package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.forager.core.Message;
import org.forager.core.chance.Distribution;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Term;
import org.forager.core.units.Unit;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.EventDecl;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.StatementResolver;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Lowers {@code random} declarations, {@code fluctuates} lines and events that fire randomly. */
final class RandomLowering {
  private final LoweringContext context;
  private final MessageList report;
  private final FormulaLowering formulas;

  RandomLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.report = context.report();
    this.formulas = formulas;
  }

  UnitValue driver(DeclaredName entry, LetDecl node, FormulaContext frame) {
    Call call = StatementResolver.distribution(node);
    Distribution distribution = call == null ? null : distribution(call);
    if (call == null && node.getValue() != null) {
      report.error(
          "bad-distribution",
          "After the '=' of 'random' stands one distribution, as in: normal(15, 3). To compute with it, use its name in a 'let'.",
          node.getValue());
    }
    if (call == null || distribution == null) {
      return UnitValue.BROKEN;
    }
    Unit unit =
        node.getValue() instanceof Quantity quantity
            ? context.units().of(quantity.getUnit())
            : null;
    InferredUnit measure = unit == null ? InferredUnit.BARE : InferredUnit.known(unit);
    List<Expression> written = call.getArguments();
    // The last so many parameters are in the driver's own unit, and the others are pure numbers.
    int pure =
        switch (distribution) {
          case NORMAL, UNIFORM -> 0;
          case GAMMA -> 1;
          default -> written.size();
        };
    List<Expr> parameters = new ArrayList<>();
    for (int i = 0; i < written.size() && (i < pure || unit != null); i++) {
      String role =
          "the " + distribution.parameters().get(i) + " of " + distribution.word() + " must be";
      parameters.add(
          formulas.in(written.get(i), frame, i < pure ? InferredUnit.PURE : measure, role));
    }
    if (parameters.size() < written.size()) {
      List<Expression> rest = written.subList(pure, written.size());
      List<UnitValue> values =
          rest.stream().map(each -> formulas.lower(each, frame, null)).toList();
      measure = context.converter().unify(values, i -> frame.site(rest.get(i)), null, parameters);
    }
    RandomSource.Driver source =
        new RandomSource.Driver(
            entry.name(), distribution, node.getMemory() != null, entry.place());
    return new UnitValue(
        source.call(interval(entry, node, frame), parameters, indices(frame.loops())), measure);
  }

  private @Nullable Distribution distribution(Call call) {
    List<String> words = Arrays.stream(Distribution.values()).map(Distribution::word).toList();
    String name = String.valueOf(call.getName());
    if (!words.contains(name)) {
      report.unknown(
          "bad-distribution",
          "There is no distribution '" + name + "'; there are " + String.join(", ", words) + ".",
          name,
          SourceText.name(call, 0, name),
          words);
      return null;
    }
    Distribution found = Distribution.values()[words.indexOf(name)];
    if (call.getArguments().size() != found.parameters().size() || !call.getIndices().isEmpty()) {
      report.error(
          "bad-distribution",
          "It is written " + name + "(" + String.join(", ", found.parameters()) + ").",
          call);
      return null;
    }
    return found;
  }

  private Expr interval(DeclaredName entry, LetDecl node, FormulaContext frame) {
    Expression written = node.getMemory() != null ? node.getMemory() : node.getPeriod();
    if (written != null) {
      return time(written, frame, node.getMemory() != null ? "A memory" : "The time between draws");
    }
    if (!context.discrete()) {
      report.add(
          Message.error(
                  "missing-interval",
                  "In continuous time, say how fast '"
                      + entry.name()
                      + "' changes: 'every 7' draws it afresh each 7 units of time, and 'memory 7' lets it wander with that correlation time.",
                  entry.place())
              .withFix(new Message.Fix("Add 'every 1'", SourceText.after(node), " every 1")));
    }
    return Expr.ONE;
  }

  private Expr time(Expression formula, FormulaContext frame, String what) {
    return formulas.timed(formula, frame.constant(what), InferredUnit.PURE, 1, "a time must be");
  }

  /** The condition of an event that fires randomly. One that acts later has the rate of then. */
  Expr arrivals(DeclaredName entry, EventDecl node, FormulaContext frame) {
    Expr rate =
        formulas.timed(
            node.getRate(), frame, InferredUnit.PURE, -1, "the rate of an event must be");
    if (node.getLag() != null) {
      rate =
          new Expr.Delay(
              rate, time(node.getLag(), frame, "The time of an event"), Expr.ZERO, false);
    }
    return new RandomSource.Arrivals(entry.name(), SourceText.place(node.getRate()))
        .call(rate, indices(frame.loops()));
  }

  /** The terms that a consumer's, a stage's or a pool's noise adds to its growth or its renewal. */
  List<Term> noise(DeclaredName entry) {
    List<Term> terms = new ArrayList<>();
    FormulaContext frame = formulas.quantities().frame(entry);
    for (RateLine line : QuantityLowering.lines(entry, "fluctuates")) {
      if (entry.is(Kind.PATCHES) || (entry.node() instanceof ResourceDecl pool && pool.isFast())) {
        report.error(
            "misplaced",
            "Patches and fast resources cannot fluctuate. Use an ordinary pool, or a 'random' driver.",
            line);
        continue;
      }
      // A line outside the stages is one noise for all of them.
      DeclaredName owner =
          line.eContainer().equals(entry.node()) ? entry : Objects.requireNonNull(entry.owner());
      // So is one along an axis: noise that differed from cell to cell would depend on their size.
      List<Expr> indices =
          indices(
              formulas.quantities().frame(owner).loops().stream()
                  .filter(
                      index ->
                          !(formulas.sets().find(index.set()) instanceof IndexSet set
                              && set.grid() != null))
                  .toList());
      indices.add(Exprs.num(terms.size()));
      InferredUnit need =
          context.discrete()
              ? InferredUnit.PURE
              : InferredUnit.PURE.times(context.converter().time(), -0.5);
      Expr rate =
          new RandomSource.WhiteNoise(owner.name(), SourceText.place(line))
              .call(
                  line.getStep() == null
                      ? Expr.ZERO
                      : time(line.getStep(), frame, "The step of noise"),
                  formulas.in(line.getValue(), frame, need, "the size of white noise must be"),
                  indices);
      Expr density = formulas.quantities().symbol(entry).ref();
      terms.add(
          new Term(
              entry.is(Kind.POOL) ? Exprs.product(rate, density) : rate, SourceText.place(line)));
    }
    return terms;
  }

  private static List<Expr> indices(List<Binding> loops) {
    return new ArrayList<>(loops.stream().<Expr>map(loop -> new Expr.Index(loop.index())).toList());
  }
}
