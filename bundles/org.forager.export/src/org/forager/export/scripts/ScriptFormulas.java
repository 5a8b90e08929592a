package org.forager.export.scripts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.expr.Samples;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;

/** Writes formulas in a scripting language, keeping numbers and truths apart. */
final class ScriptFormulas {
  private static final int CHOICE = 0;
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;
  private static final int POWER = 7;
  private static final int ATOM = 8;

  /** Interpreters recurse once for each term of a sum written with plus signs. */
  private static final int LONGEST_CHAIN = 200;

  private final Dialect dialect;
  private final SafeNames names;
  private final EquationSystem system;
  private final Operands operands;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Map<Samples, String> data = new LinkedHashMap<>();

  private final ScriptSwitches switches;
  private final Map<Expr, Delayed> delayed = new LinkedHashMap<>();

  /**
   * A formula that is read in the past, as a function; {@code indices} continues its list of
   * arguments.
   */
  record Delayed(String name, String indices, Expr value) {}

  ScriptFormulas(EquationSystem system, Dialect dialect, SafeNames names, ScriptSwitches switches) {
    this.switches = switches;
    this.system = system;
    this.dialect = dialect;
    this.names = names;
    operands = new Operands(system);
    system
        .declarations()
        .forEach(declaration -> symbols.put(declaration.name(), declaration.symbol()));
    system.equations().formulas().forEach(formula -> symbols.put(formula.name(), formula.symbol()));
  }

  /** The tables and series that the formulas so far have read, with their names. */
  Map<Samples, String> data() {
    return data;
  }

  /** The delayed formulas that were met so far. */
  List<Delayed> delayed() {
    return List.copyOf(delayed.values());
  }

  /** The value of a declaration, unless the script's user gives another. */
  String setting(Symbol symbol, Expr expr) {
    StringBuilder call =
        new StringBuilder("setting(" + Dialect.quoted(symbol.name()) + ", " + value(symbol, expr));
    for (Binding binding : symbol.indices()) {
      call.append(", ")
          .append(
              system.set(binding.set()).members().isEmpty()
                  ? names.of("set", binding.set())
                  : names.of("labels", binding.set() + "_names"));
    }
    return call.append(')').toString();
  }

  String number(Expr expr) {
    return number(expr, CHOICE);
  }

  /** Fit to follow a minus sign. */
  String term(Expr expr) {
    return number(expr, PRODUCT);
  }

  String truth(Expr expr) {
    return truth(expr, CHOICE);
  }

  /** The value of a declaration: an array if it has indices. */
  String value(Symbol symbol, Expr expr) {
    return symbol.indices().isEmpty()
        ? number(expr)
        : dialect.array(symbol.indices().stream().map(this::loop).toList(), number(expr));
  }

  Dialect.Loop loop(Binding binding) {
    return new Dialect.Loop(names.of("index", binding.index()), names.of("set", binding.set()));
  }

  List<String> looped(List<Binding> bindings, List<String> body) {
    List<String> lines = body;
    for (Binding binding : bindings.reversed()) {
      lines = dialect.loop(loop(binding), lines);
    }
    return lines;
  }

  /** The subscripts of a reference, in their brackets; empty if it has none. */
  String subscripts(Expr.Ref ref) {
    List<String> subscripts = new ArrayList<>();
    for (Expr subscript : ref.subscripts()) {
      Expr first =
          system
              .set(
                  Objects.requireNonNull(symbols.get(ref.name()))
                      .indices()
                      .get(subscripts.size())
                      .set())
              .first();
      Expr shift =
          first instanceof Expr.Num num
              ? Exprs.num(1 - num.value())
              : Exprs.difference(Expr.ONE, first);
      subscripts.add(number(dialect.indexesByPosition() ? Exprs.sum(subscript, shift) : subscript));
    }
    return subscripts.isEmpty() ? "" : "[" + String.join(", ", subscripts) + "]";
  }

  private static int strength(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      return expr instanceof Expr.Num num && num.value() < 0 ? SUM : ATOM;
    }
    return switch (apply.op()) {
      case IF -> CHOICE;
      case OR -> OR;
      case AND -> AND;
      case NOT -> NOT;
      case LT, LE, GT, GE, EQ, NE -> COMPARISON;
      case ADD, NEG -> SUM;
      case MUL, DIV -> PRODUCT;
      case POW -> POWER;
      default -> ATOM;
    };
  }

  private static boolean isTruth(Expr expr) {
    return strength(expr) >= OR && strength(expr) <= COMPARISON;
  }

  private String number(Expr expr, int needed) {
    return isTruth(expr) ? dialect.asNumber(write(expr)) : bracketed(expr, needed);
  }

  private String truth(Expr expr, int needed) {
    return bracketed(isTruth(expr) ? expr : Exprs.apply(Op.NE, expr, Expr.ZERO), needed);
  }

  private String bracketed(Expr expr, int needed) {
    return strength(expr) < needed ? "(" + write(expr) + ")" : write(expr);
  }

  private String write(Expr expr) {
    return switch (expr) {
      case Expr.Num num ->
          Double.isFinite(num.value())
              ? dialect.finite(num.value())
              : (num.value() < 0 ? "-" : "") + dialect.nonFinite(num.value());
      case Expr.Time time -> "t";
      case Expr.Index index -> names.of("index", index.name());
      case Expr.Ref ref -> names.of(ref.name()) + subscripts(ref);
      case Expr.Apply apply when switches.isWatched(apply) ->
          watched(apply.op(), apply.arguments());
      case Expr.Apply apply -> apply(apply.op(), apply.arguments());
      case Expr.Delay delay -> delay(delay);
      case Expr.SumOver sum -> dialect.sum(loop(sum.over()), number(sum.body(), OR));
      case Expr.Choose choose ->
          dialect.item(
              dialect.list(numbers(choose.items())),
              number(choose.position()),
              choose.position() instanceof Expr.Index);
      case Expr.Lookup cell ->
          dialect.cell(name(cell.table(), "table"), number(cell.row()), number(cell.column()));
      case Expr.Series series when series.samples().rows() == 1 ->
          number(Exprs.num(series.samples().get(0, 1)), ATOM);
      case Expr.Series series -> {
        String samples = name(series.samples(), "series");
        String time = number(series.time());
        yield dialect.interpolate(
            samples,
            switches.isWatched(series) ? "at_samples(" + time + ", " + samples + ")" : time);
      }
      default -> throw new IllegalStateException("This should have been refused: " + expr);
    };
  }

  private String delay(Expr.Delay delay) {
    Delayed past =
        delayed.computeIfAbsent(
            delay.value(),
            value ->
                new Delayed(
                    names.fresh("earlier_" + (delayed.size() + 1)),
                    freeIndices(value).stream()
                        .map(index -> ", " + names.of("index", index))
                        .collect(Collectors.joining()),
                    value));
    return "delayed(" + past.name() + ", t, y, " + number(delay.lag()) + past.indices() + ")";
  }

  private static Set<String> freeIndices(Expr expr) {
    Set<String> free = new TreeSet<>();
    Exprs.children(expr).forEach(child -> free.addAll(freeIndices(child)));
    if (expr instanceof Expr.Index index) {
      free.add(index.name());
    } else if (expr instanceof Expr.SumOver sum) {
      free.remove(sum.over().index());
    }
    return free;
  }

  /** An operation in the form that lets the script's solver see where it jumps, bends or peaks. */
  private String watched(Op op, List<Expr> x) {
    String first = number(x.getFirst());
    String sign = dialect.spelling(op);
    return switch (op) {
      case LT, LE, GT, GE, EQ, NE ->
          "holds(" + first + ", \"" + op.symbol() + "\", " + number(x.get(1)) + ")";
      case FLOOR -> "floor_of(" + first + ")";
      case CEIL -> "(0 - floor_of(-" + term(x.getFirst()) + "))";
      case MOD -> "modulo(" + first + ", " + number(x.get(1)) + ")";
      case MIN, MAX -> sign + "(at_corners(" + dialect.list(numbers(x)) + "))";
      case SIN, TAN, COS -> sign + "(at_turns(" + first + (op == Op.COS ? ", 0))" : ", 0.5))");
      case POW ->
          dialect.guarded(op) == null
              ? "at_zero(" + first + ")" + sign + number(x.get(1), ATOM)
              : dialect.guarded(op) + "(at_zero(" + first + "), " + number(x.get(1)) + ")";
      default -> sign + "(at_zero(" + first + "))";
    };
  }

  String name(Samples samples, String sort) {
    return data.computeIfAbsent(samples, absent -> names.fresh(sort + "_" + (data.size() + 1)));
  }

  private List<String> numbers(List<Expr> exprs) {
    return exprs.stream().map(this::number).toList();
  }

  private String apply(Op op, List<Expr> x) {
    String guarded = mayRaise(op, x) ? dialect.guarded(op) : null;
    if (guarded != null) {
      return guarded + "(" + String.join(", ", numbers(x)) + ")";
    }
    String sign = dialect.spelling(op);
    return switch (op) {
      case ADD -> x.size() > LONGEST_CHAIN ? "sum(" + dialect.list(numbers(x)) + ")" : sum(x);
      case MUL, DIV ->
          number(x.getFirst(), PRODUCT)
              + x.stream()
                  .skip(1)
                  .map(factor -> " " + sign + " " + number(factor, POWER))
                  .collect(Collectors.joining());
      case NEG -> "-" + number(x.getFirst(), PRODUCT);
      case RESIDENT -> number(x.getFirst(), ATOM);
      case POW -> number(x.get(0), ATOM) + sign + number(x.get(1), ATOM);
      case LT, LE, GT, GE, EQ, NE ->
          x.stream().allMatch(Operands::isDefined)
              ? number(x.get(0), SUM) + " " + sign + " " + number(x.get(1), SUM)
              : dialect.comparison(number(x.get(0), SUM), op, number(x.get(1), SUM));
      case AND, OR ->
          x.stream()
              .map(part -> truth(part, op == Op.AND ? NOT : AND))
              .collect(Collectors.joining(" " + sign + " "));
      case NOT -> sign + truth(x.getFirst(), ATOM);
      case IF ->
          dialect.choice(truth(x.get(0), OR), number(x.get(1), OR), number(x.get(2), CHOICE));
      case MOD -> dialect.remainder(number(x.get(0), ATOM), number(x.get(1), ATOM));
      case MIN, MAX -> x.size() == 1 ? number(x.getFirst(), ATOM) : dialect.extreme(op, numbers(x));
      default -> sign + "(" + number(x.getFirst()) + ")";
    };
  }

  private boolean mayRaise(Op op, List<Expr> x) {
    boolean partial =
        op == Op.POW || (op == Op.DIV && !(x.getLast() instanceof Expr.Num by && by.value() != 0));
    return partial && x.stream().noneMatch(operands::isFromState);
  }

  private String sum(List<Expr> terms) {
    StringBuilder text = new StringBuilder(number(terms.getFirst(), SUM));
    for (Expr term : terms.subList(1, terms.size())) {
      boolean negative =
          (term instanceof Expr.Apply apply && apply.op() == Op.NEG)
              || (term instanceof Expr.Num num && num.value() < 0);
      text.append(negative ? " - " : " + ").append(term(negative ? Exprs.negative(term) : term));
    }
    return text.toString();
  }
}
