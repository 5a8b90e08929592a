package org.forager.presentation.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.EquationSystem;

/** A way to write formulas. What the ways share is here: precedence, signs, and members' names. */
abstract class Notation {
  static final int CHOICE = 0;
  static final int OR = 1;
  static final int AND = 2;
  static final int NOT = 3;
  static final int COMPARISON = 4;
  static final int SUM = 5;
  static final int PRODUCT = 6;
  static final int POWER = 7;
  static final int ATOM = 8;

  /** A written formula, and how tightly it holds together. */
  record Piece(String text, int rank) {}

  final MathSymbols letters;
  private final Map<String, String> sets = new HashMap<>();

  Notation(MathSymbols letters) {
    this.letters = letters;
  }

  abstract Piece piece(Expr expr);

  abstract Piece bounded(BoundedSum sum);

  /** Factors that have been written, side by side. */
  abstract String times(List<String> factors);

  abstract String bracketed(String text);

  abstract String member(String name);

  /** In brackets if it holds together less tightly than {@code least}. */
  final String write(Expr expr, int least) {
    Piece piece = asWritten(expr);
    return piece.rank() < least ? bracketed(piece.text()) : piece.text();
  }

  /** Puts positions, ranges and integrals back in place of what they were lowered to. */
  private Piece asWritten(Expr expr) {
    EquationSystem system = letters.system();
    if (expr instanceof Expr.Apply(Op op, List<Expr> x) && op == Op.DIV) {
      for (Map.Entry<String, String> running : sets.entrySet()) {
        Expr index = new Expr.Index(running.getKey());
        if (system.set(running.getValue()).grid() instanceof CellGrid grid
            && grid.centre(index).equals(expr)) {
          return piece(index);
        }
      }
    } else if (expr instanceof Expr.Apply(Op op, List<Expr> x) && op == Op.MUL) {
      for (int i = 0; i + 1 < x.size(); i++) {
        BoundedSum integral = BoundedSum.ofIntegral(x.get(i), x.get(i + 1), system);
        if (integral != null) {
          return new Piece(
              times(
                  Stream.of(
                          factors(x.subList(0, i)),
                          bounded(integral).text(),
                          factors(x.subList(i + 2, x.size())))
                      .filter(text -> !text.isEmpty())
                      .toList()),
              PRODUCT);
        }
      }
    }
    BoundedSum range = BoundedSum.ofRange(expr, system);
    return range == null ? piece(expr) : bounded(range);
  }

  private String factors(List<Expr> some) {
    return some.isEmpty()
        ? ""
        : write(
            Exprs.product(some.toArray(Expr[]::new)),
            some.getLast() instanceof Expr.SumOver ? ATOM : PRODUCT);
  }

  final String write(Expr expr, int least, List<Binding> indices) {
    Map<String, String> outer = new HashMap<>(sets);
    indices.forEach(binding -> sets.put(binding.index(), binding.set()));
    String text = write(expr, least);
    sets.clear();
    sets.putAll(outer);
    return text;
  }

  final String joined(List<Expr> items, String separator, int least) {
    return items.stream().map(item -> write(item, least)).collect(Collectors.joining(separator));
  }

  final Piece sum(List<Expr> terms) {
    StringBuilder text = new StringBuilder();
    for (Expr term : terms) {
      SignedFormula signed = SignedFormula.of(term);
      text.append(text.isEmpty() ? signed.minus() ? "-" : "" : signed.minus() ? " - " : " + ");
      text.append(write(signed.size(), signed.minus() ? PRODUCT : SUM));
    }
    return new Piece(text.toString(), SUM);
  }

  final List<String> subscripts(Expr.Ref ref) {
    return IntStream.range(0, ref.subscripts().size())
        .mapToObj(i -> among(ref.subscripts().get(i), letters.members(ref.name(), i), CHOICE))
        .toList();
  }

  /** A comparison; a number that meets the index of a named set is that set's member. */
  final Piece comparison(Expr left, String sign, Expr right) {
    return new Piece(
        among(left, members(right), SUM) + " " + sign + " " + among(right, members(left), SUM),
        COMPARISON);
  }

  private List<String> members(Expr expr) {
    String set = expr instanceof Expr.Index index ? sets.get(index.name()) : null;
    return set == null ? List.of() : letters.members(set);
  }

  private String among(Expr expr, List<String> members, int least) {
    return expr instanceof Expr.Num(double at)
            && at == Math.rint(at)
            && at >= 1
            && at <= members.size()
        ? member(members.get((int) at - 1))
        : write(expr, least);
  }

  /** Fifteen digits hide the rounding that a conversion of units leaves. */
  static String digits(double value) {
    return Numbers.rounded(value, 15);
  }
}
