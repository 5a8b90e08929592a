package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.ForagerException;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.units.Unit;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.Bracketed;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Chain;
import org.forager.dsl.crm.Conditional;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.ListLiteral;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.crm.Power;
import org.forager.dsl.crm.Prefix;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitConverter;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Turns written formulas into {@link Expr}s with their units. A formula that is null is broken. */
final class FormulaLowering {
  /** The most operations that writing out functions may add to one model. */
  private static final int MOST_WRITTEN_OUT = 1_000_000;

  private final LoweringContext context;
  private final UnitConverter converter;
  private final QuantityLowering quantities;
  private final OperatorLowering operators;
  private final CallLowering calls;
  private final SubscriptLowering subscripts;
  private final SetLowering sets;
  private final LevelSites sites;
  private int writtenOut;

  FormulaLowering(LoweringContext context) {
    this.context = context;
    this.converter = context.converter();
    this.quantities = new QuantityLowering(context, this);
    this.operators = new OperatorLowering(context, this);
    this.calls = new CallLowering(context, this, new DataLowering(context, this));
    this.subscripts = new SubscriptLowering(context, this);
    this.sets = new SetLowering(context, this);
    this.sites = new LevelSites(context, this);
  }

  QuantityLowering quantities() {
    return quantities;
  }

  LevelSites sites() {
    return sites;
  }

  SetLowering sets() {
    return sets;
  }

  SubscriptLowering subscripts() {
    return subscripts;
  }

  /**
   * The formula in the unit that is needed; {@code role} is as in {@link UnitConverter#convert}.
   */
  Expr in(@Nullable Expression formula, FormulaContext frame, InferredUnit need, String role) {
    return formula == null
        ? UnitValue.BROKEN.expr()
        : converter.convert(lower(formula, frame, need), need, frame.site(formula), role);
  }

  /** The formula in {@code base} times a power of the model's unit of time. */
  Expr timed(
      @Nullable Expression formula,
      FormulaContext frame,
      InferredUnit base,
      int power,
      String role) {
    return formula == null
        ? UnitValue.BROKEN.expr()
        : converter.convertTimed(
            lower(formula, frame, converter.timed(base, power)),
            base,
            power,
            frame.site(formula),
            role);
  }

  UnitValue operand(
      @Nullable Expression formula, FormulaContext frame, @Nullable InferredUnit hint) {
    return converter.settled(lower(formula, frame, hint));
  }

  /**
   * The formula in the unit that it comes to; {@code hint} is as in {@link UnitConverter#unify}.
   */
  UnitValue lower(@Nullable Expression formula, FormulaContext frame, @Nullable InferredUnit hint) {
    if (frame.call() != null) {
      spend(frame.call());
    }
    return switch (formula) {
      case null -> UnitValue.BROKEN;
      case NumberLiteral number ->
          number.getText() == null
              ? UnitValue.BROKEN
              : new UnitValue(Exprs.num(Double.parseDouble(number.getText())), InferredUnit.BARE);
      case Reference reference -> reference(reference, frame);
      case Chain chain -> operators.chain(chain, frame, hint);
      case Bracketed bracketed -> lower(bracketed.getInner(), frame, hint);
      case Quantity quantity -> quantity(quantity, quantity.getAmount(), frame);
      case Prefix prefix -> operators.prefix(prefix, frame, hint);
      case Power power -> operators.power(power, frame);
      case Conditional choice -> operators.choice(choice, frame, hint);
      case Call call -> calls.lower(call, frame, hint);
      case ListLiteral list -> list(list, frame, hint);
      default -> {
        context
            .report()
            .error(
                "misplaced",
                "A number or a formula is needed here, not " + SourceText.quote(formula) + ".",
                frame.site(formula).place());
        yield UnitValue.BROKEN;
      }
    };
  }

  /** Brings values to one unit, and joins them. */
  UnitValue joined(
      List<UnitValue> values,
      List<? extends EObject> terms,
      FormulaContext frame,
      @Nullable InferredUnit hint,
      Function<List<Expr>, Expr> join) {
    List<Expr> converted = new ArrayList<>(values.size());
    InferredUnit measure = converter.unify(values, i -> frame.site(terms.get(i)), hint, converted);
    return new UnitValue(join.apply(converted), measure);
  }

  /** Counts another copy of a formula against the limit. */
  void copied(Expr expr, EObject at) {
    spend(at);
    for (Expr child : Exprs.children(expr)) {
      copied(child, at);
    }
  }

  private void spend(EObject at) {
    if (++writtenOut > MOST_WRITTEN_OUT) {
      throw ForagerException.model(
          "too-large",
          "With its functions written out, the model comes to more than "
              + MOST_WRITTEN_OUT
              + " operations here. Give what is repeated a name with 'let'.",
          SourceText.place(at));
    }
  }

  private UnitValue reference(Reference reference, FormulaContext frame) {
    DeclaredName entry = context.names().of(reference);
    if (entry == null || entry.isCircular()) {
      return UnitValue.BROKEN;
    }
    if (entry.is(Kind.LET) && frame.locals().containsKey(entry)) {
      return new RootLowering(context, this).unknown(reference, entry, frame);
    }
    if (entry.is(Kind.INDEX, Kind.ARGUMENT)) {
      UnitValue local = frame.locals().getOrDefault(entry, UnitValue.BROKEN);
      if (frame.call() != null) {
        copied(local.expr(), frame.call());
      }
      return local;
    }
    if (entry.is(Kind.MEMBER)) {
      return new UnitValue(Exprs.num(SubscriptLowering.position(entry)), InferredUnit.BARE);
    }
    if (entry.is(Kind.BUILT_IN) && entry.name().equals("pi")) {
      return new UnitValue(Exprs.num(Math.PI), InferredUnit.BARE);
    }
    if (frame.constant() != null && !entry.is(Kind.PARAMETER) && !entry.equals(frame.exempt())) {
      if (entry.node() instanceof LetDecl let && !let.isRandom()) {
        return writtenOut(reference, entry, let, frame);
      }
      notConstant(entry.is(Kind.BUILT_IN) ? "the time 't'" : entry.title(), reference, frame);
      return UnitValue.BROKEN;
    }
    if (entry.is(Kind.BUILT_IN)) {
      return new UnitValue(Expr.TIME, converter.time());
    }
    Expr.Ref ref = subscripts.ref(reference, entry, frame);
    return converter.settled(
        new UnitValue(
            LevelSites.covers(entry) ? sites.value(ref, entry) : ref, quantities.measure(entry)));
  }

  /** Reports that a formula of parameters uses {@code what}. */
  void notConstant(String what, EObject term, FormulaContext frame) {
    String constant = String.valueOf(frame.constant());
    context
        .report()
        .error(
            constant.contains("patch") ? "patches-refused" : "not-constant",
            constant
                + " may use only "
                + (frame.exempt() == null ? "" : "its own density, ")
                + "numbers and parameters, but this depends on "
                + what
                + "."
                + (constant.equals("A parameter")
                    ? " For a value that changes, write 'let' instead of 'parameter'."
                    : ""),
            frame.site(term).place());
  }

  /** A let may stand in a formula of parameters if it is one itself. */
  private UnitValue writtenOut(
      Reference reference, DeclaredName entry, LetDecl let, FormulaContext frame) {
    List<Expr> given = subscripts.ref(reference, entry, frame).subscripts();
    Map<DeclaredName, UnitValue> indices = new HashMap<>();
    List<Binding> lists = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      indices.put(
          context.names().of(let.getIndices().get(i)),
          sets.value(given.get(i), String.valueOf(let.getIndices().get(i).getSet())));
      if (given.get(i) instanceof Expr.Index index
          && lists.size() == i
          && let.getIndices().get(i).getSet() != null
          && let.getIndices().get(i).getSet().equals(frame.setOf(index.name()))) {
        lists.add(new Binding(index.name(), let.getIndices().get(i).getSet()));
      }
    }
    FormulaContext inner = frame.inside(reference, indices).listing(lists);
    UnitValue value =
        let.getLeft() == null
            ? operand(let.getValue(), inner, null)
            : new RootLowering(context, this).lower(entry, let, inner);
    return new UnitValue(value.expr(), value.measure().named(entry.name()));
  }

  /** What is {@code written}, in the unit of a quantity. */
  UnitValue quantity(Quantity quantity, Expression written, FormulaContext frame) {
    Unit unit = context.units().of(quantity.getUnit());
    UnitValue amount = lower(written, frame, null);
    if (unit == null) {
      return new UnitValue(amount.expr(), InferredUnit.UNCHECKED);
    }
    InferredUnit measure = InferredUnit.known(unit);
    boolean measured = !amount.measure().unit().isOne();
    return new UnitValue(
        measured
            ? converter.convert(
                amount, measure, frame.site(written), "the unit after it says it is")
            : amount.expr(),
        measure);
  }

  private UnitValue list(ListLiteral list, FormulaContext frame, @Nullable InferredUnit hint) {
    if (frame.lists().isEmpty() || list.getItems().isEmpty()) {
      context
          .report()
          .error(
              "misplaced",
              "A list gives one value for each member of a set, as in: parameter W[i in herd] = [20, 100, 500]. To group terms, use round brackets.",
              frame.site(list).place());
      return UnitValue.BROKEN;
    }
    Binding along = frame.lists().getFirst();
    FormulaContext inner = frame.listing(frame.lists().subList(1, frame.lists().size()));
    List<UnitValue> items = new ArrayList<>();
    for (Expression item : list.getItems()) {
      items.add(lower(item, inner, hint));
    }
    context.setChecks().list(along.set(), items.size(), frame.site(list));
    return joined(
        items, list.getItems(), frame, hint, exprs -> new Expr.Choose(sets.position(along), exprs));
  }
}
