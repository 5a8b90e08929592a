package org.forager.engine;

import static org.forager.core.expr.Exprs.apply;
import static org.forager.core.expr.Exprs.num;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Feeding;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/** A seeded model with sets, lets, states, pools, levels and consumers, defined for every state. */
final class RandomModel {
  private static final Binding I = new Binding("i", "species");
  private static final Binding J = new Binding("j", "foods");

  private final SplittableRandom random;
  private final int species;
  private final int foods;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Symbol> usable = new ArrayList<>();
  private int sums;

  RandomModel(long seed, int species, int foods) {
    random = new SplittableRandom(seed);
    this.species = species;
    this.foods = foods;
  }

  EquationSystem build() {
    for (Symbol symbol :
        List.of(symbol("p"), symbol("q"), symbol("a", I), symbol("b", J), symbol("c", I, J))) {
      declarations.add(new Declaration.Parameter(symbol, positive(2, symbol.indices()), null));
      usable.add(symbol);
    }
    List<Declaration.Level> levels = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      levels.add(new Declaration.Level(symbol("film.l" + k), num(k * k), null));
      usable.add(levels.getLast().symbol());
    }
    usable.addAll(
        List.of(symbol("x"), symbol("y", J), symbol("R", J), symbol("N", I), symbol("film")));
    for (Symbol symbol : List.of(symbol("u"), symbol("v", I), symbol("w", J, I))) {
      declarations.add(new Declaration.Let(symbol, any(2, symbol.indices())));
      usable.add(symbol);
    }
    declarations.add(
        new Declaration.Levels(
            symbol("film"),
            false,
            levels,
            List.of(
                new Declaration.Transition(
                    "film.l0", "film.l1", positive(2, List.of()), Place.NOWHERE),
                new Declaration.Transition(
                    "film.l1", "film.l2", positive(2, List.of()), Place.NOWHERE))));
    for (Symbol symbol : List.of(symbol("x"), symbol("y", J))) {
      declarations.add(
          new Declaration.State(
              symbol, num(0.3), term(Exprs.difference(any(3, symbol.indices()), symbol.ref()))));
    }
    Expr.Ref food = symbol("R", J).ref();
    declarations.add(
        new Declaration.Pool(
            symbol("R", J),
            false,
            num(1),
            List.of(term(Exprs.difference(positive(2, List.of(J)), food)))));
    declarations.add(consumer(food));
    List<IndexSet> sets =
        List.of(
            new IndexSet(Symbol.of("species"), num(1), num(species), List.of()),
            new IndexSet(Symbol.of("foods"), num(2), num(foods + 1), List.of()));
    return new EquationSystem(
        Symbol.of("Random"), false, sets, declarations, List.of(), List.of(), List.of());
  }

  private Declaration consumer(Expr.Ref food) {
    Expr taste = random.nextBoolean() ? symbol("c", I, J).ref() : positive(2, List.of(I, J));
    Expr handling = random.nextBoolean() ? Expr.ZERO : symbol("a", I).ref();
    Expr.Ref favourite =
        new Expr.Ref(
            "R", List.of(apply(Op.ADD, apply(Op.MOD, new Expr.Index("i"), num(foods)), num(2))));
    Feeding.Food layers = new Feeding.Layers("film", List.of("film.l1", "film.l2"), "film.l0");
    return new Declaration.Consumer(
        symbol("N", I),
        false,
        num(0.1),
        List.of(
            new Feeding(
                new Feeding.Prey(food),
                List.of(J),
                Exprs.product(taste, food),
                handling,
                num(0.1),
                Place.NOWHERE),
            new Feeding(
                new Feeding.Prey(favourite),
                List.of(),
                favourite,
                Expr.ZERO,
                num(0.2),
                Place.NOWHERE),
            new Feeding(
                layers, List.of(), positive(1, List.of(I)), handling, num(0.1), Place.NOWHERE)),
        List.of(),
        List.of(term(positive(2, List.of(I))), term(symbol("N", I).ref())),
        random.nextBoolean() ? List.of() : List.of(term(num(0.01))));
  }

  private static Symbol symbol(String name, Binding... indices) {
    return new Symbol(name, List.of(indices), "", "", Place.NOWHERE);
  }

  private static Term term(Expr value) {
    return new Term(value, Place.NOWHERE);
  }

  private Expr positive(int depth, List<Binding> scope) {
    return apply(Op.ADD, num(1.1), apply(Op.TANH, any(depth, scope)));
  }

  private Expr any(int depth, List<Binding> scope) {
    if (depth == 0) {
      return leaf(scope);
    }
    Supplier<Expr> any = () -> any(depth - 1, scope);
    Supplier<Expr> positive = () -> positive(depth - 1, scope);
    return switch (random.nextInt(14)) {
      case 0, 1 -> apply(Op.ADD, any.get(), apply(Op.NEG, any.get()), any.get());
      case 2, 3 -> apply(Op.MUL, any.get(), any.get(), leaf(scope));
      case 4 -> apply(Op.DIV, any.get(), positive.get());
      case 5 ->
          apply(
              Op.POW,
              positive.get(),
              random.nextBoolean() ? positive.get() : num(random.nextInt(-1, 5)));
      case 6 ->
          apply(
              pick(Op.LOG, Op.LOG10, Op.SQRT, Op.EXP, Op.EXPM1, Op.SINH, Op.COSH), positive.get());
      case 7 -> apply(pick(Op.SIN, Op.COS, Op.ATAN, Op.ABS), any.get());
      case 8 -> apply(pick(Op.ASIN, Op.ACOS, Op.TAN), apply(Op.MUL, num(0.4), positive.get()));
      case 9 -> apply(pick(Op.MIN, Op.MAX), any.get(), any.get(), any.get());
      case 10 -> apply(Op.IF, condition(depth - 1, scope), any.get(), any.get());
      case 11 -> apply(Op.MOD, apply(Op.ADD, num(0.123), any.get()), num(7.77));
      default -> {
        Binding over = new Binding("k" + sums++, pick("species", "foods"));
        Expr body = any(depth - 1, Stream.concat(scope.stream(), Stream.of(over)).toList());
        yield scope.size() > 1 ? any.get() : apply(Op.MUL, num(0.1), new Expr.SumOver(over, body));
      }
    };
  }

  /** The sides are offset, since a tie could be broken either way by rounding. */
  private Expr condition(int depth, List<Binding> scope) {
    Expr test =
        apply(
            pick(Op.LT, Op.LE, Op.GT, Op.GE),
            any(depth, scope),
            apply(Op.ADD, num(0.0137), leaf(scope)));
    return random.nextInt(3) > 0
        ? test
        : apply(pick(Op.AND, Op.OR), apply(Op.NOT, test), condition(0, scope));
  }

  private Expr leaf(List<Binding> scope) {
    int choice = random.nextInt(10);
    if (choice == 0 || usable.isEmpty()) {
      return num(random.nextDouble(-1, 2));
    }
    if (choice == 1 && !scope.isEmpty()) {
      return apply(Op.SIN, new Expr.Index(scope.get(random.nextInt(scope.size())).index()));
    }
    if (choice == 2 && usable.size() > 5) {
      return apply(Op.COS, Expr.TIME);
    }
    Symbol symbol = usable.get(random.nextInt(usable.size()));
    List<Expr> at = new ArrayList<>();
    Expr guard = Expr.ONE;
    for (Binding dimension : symbol.indices()) {
      List<Binding> fitting =
          scope.stream().filter(each -> each.set().equals(dimension.set())).toList();
      Expr index =
          fitting.isEmpty()
              ? num(2)
              : new Expr.Index(fitting.get(random.nextInt(fitting.size())).index());
      if (!fitting.isEmpty() && random.nextInt(4) == 0) {
        guard = apply(Op.AND, guard, apply(Op.GT, index, num(2)));
        index = apply(Op.ADD, index, num(-1));
      }
      at.add(index);
    }
    Expr ref = new Expr.Ref(symbol.name(), at);
    return Exprs.is(guard, 1) ? ref : apply(Op.IF, guard, ref, num(0.5));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
