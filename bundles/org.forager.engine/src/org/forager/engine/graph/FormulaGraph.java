package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode.Kind;

/** Makes and simplifies the {@link FormulaNode}s of one model. Whoever uses it holds its lock. */
public final class FormulaGraph {
  /** Keeps a model's generated class within what the JVM can load, and its memory in bounds. */
  private static final int NODE_LIMIT = 3_000_000;

  /** Longer sums are added pairwise, which is more accurate and does not wait on one long chain. */
  private static final int SHORT_SUM = 8;

  private final Map<FormulaNode, FormulaNode> nodes = new HashMap<>();
  private final Map<String, Loop> loops = new LinkedHashMap<>();
  private final Place place;

  /** {@code place} is that of the model, for refusals. */
  public FormulaGraph(Place place) {
    this.place = place;
  }

  public ForagerException tooLarge(String why) {
    return ForagerException.model("too-large", "The model is too large: " + why + ".", place);
  }

  private FormulaNode node(Kind kind, Object detail, FormulaNode... arguments) {
    FormulaNode made = new FormulaNode(nodes.size(), kind, detail, arguments);
    FormulaNode known = nodes.putIfAbsent(made, made);
    if (nodes.size() > NODE_LIMIT) {
      throw tooLarge("its formulas come to more than " + NODE_LIMIT + " operations");
    }
    return known == null ? made : known;
  }

  /** An index for a set that is not among the {@code taken} bits. */
  public Loop loop(String set, IndexRange extent, long taken) {
    for (int nth = 0; ; nth++) {
      String key = key(set, nth);
      Loop loop = loops.get(key);
      if (loop == null) {
        if (loops.size() == Long.SIZE) {
          throw tooLarge("it needs more than " + Long.SIZE + " different indices");
        }
        loop = new Loop(1L << loops.size(), extent);
        loops.put(key, loop);
      }
      if ((loop.bit() & taken) == 0) {
        return loop;
      }
    }
  }

  /** The bits of all loops over a set. */
  public long loopsOver(String set) {
    long mask = 0;
    for (int nth = 0; loops.containsKey(key(set, nth)); nth++) {
      mask |= Objects.requireNonNull(loops.get(key(set, nth))).bit();
    }
    return mask;
  }

  private static String key(String set, int nth) {
    return set.concat(" ").concat(Integer.toString(nth));
  }

  public List<Loop> loops(long mask) {
    List<Loop> found = new ArrayList<>();
    for (Loop loop : loops.values()) {
      if ((loop.bit() & mask) != 0) {
        found.add(loop);
      }
    }
    return found;
  }

  public FormulaNode number(double value) {
    return node(Kind.NUMBER, value);
  }

  public FormulaNode time() {
    return node(Kind.TIME, "t");
  }

  public FormulaNode index(Loop loop) {
    return node(Kind.INDEX, loop);
  }

  public List<FormulaNode> indices(List<Loop> over) {
    List<FormulaNode> indices = new ArrayList<>();
    for (Loop loop : over) {
      indices.add(index(loop));
    }
    return indices;
  }

  public FormulaNode load(InputArray source, int offset) {
    return node(Kind.LOAD, new ArrayBlock(source, offset, List.of()));
  }

  public FormulaNode load(ArrayBlock block, List<FormulaNode> subscripts) {
    int position = 0;
    for (int i = 0; i < subscripts.size(); i++) {
      if (!subscripts.get(i).isNumber()) {
        return node(Kind.LOAD, block, subscripts.toArray(new FormulaNode[0]));
      }
      IndexRange extent = block.extents().get(i);
      position = position * extent.size() + extent.position(subscripts.get(i).number());
    }
    return load(block.source(), block.offset() + position);
  }

  public FormulaNode call(Callee callee, List<FormulaNode> arguments) {
    return fold(node(Kind.CALL, callee, arguments.toArray(new FormulaNode[0])));
  }

  public FormulaNode add(FormulaNode a, FormulaNode b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    FormulaNode one = a.isNumber() ? a : b;
    FormulaNode other = a.isNumber() ? b : a;
    // Written out, these two lose every digit when a population is rare.
    if (one.is(-1) && other.is(Op.EXP)) {
      return apply(Op.EXPM1, other.argument(0));
    }
    if (one.is(1) && other.is(Op.NEG) && other.argument(0).is(Op.EXP)) {
      return negate(apply(Op.EXPM1, other.argument(0).argument(0)));
    }
    return commuting(Op.ADD, a, b);
  }

  public FormulaNode add(List<FormulaNode> terms) {
    if (terms.size() > SHORT_SUM) {
      int half = terms.size() / 2;
      return add(add(terms.subList(0, half)), add(terms.subList(half, terms.size())));
    }
    FormulaNode sum = number(0);
    for (FormulaNode term : terms) {
      sum = add(sum, term);
    }
    return sum;
  }

  public FormulaNode negate(FormulaNode a) {
    if (a.isNumber()) {
      return number(0 - a.number());
    }
    return a.is(Op.NEG) ? a.argument(0) : node(Kind.APPLY, Op.NEG, a);
  }

  public FormulaNode subtract(FormulaNode a, FormulaNode b) {
    return add(a, negate(b));
  }

  public FormulaNode multiply(FormulaNode a, FormulaNode b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    if (a.is(-1) || b.is(-1)) {
      return negate(a.is(-1) ? b : a);
    }
    return commuting(Op.MUL, a, b);
  }

  /** Gathers the constant factors, so that their product is computed once. */
  public FormulaNode multiply(List<FormulaNode> factors) {
    FormulaNode constant = number(1);
    FormulaNode varying = constant;
    for (FormulaNode factor : factors) {
      if (factor.isConstant()) {
        constant = multiply(constant, factor);
      } else {
        varying = multiply(varying, factor);
      }
    }
    return multiply(constant, varying);
  }

  public FormulaNode divide(FormulaNode a, FormulaNode b) {
    return b.is(1) ? a : fold(node(Kind.APPLY, Op.DIV, a, b));
  }

  /** A derivative times a slope that may be infinite, such as that of a root at 0. */
  public FormulaNode chain(FormulaNode derivative, FormulaNode slope) {
    return derivative.isNumber() || slope.isNumber()
        ? multiply(derivative, slope)
        : node(Kind.CHAIN, "chain", derivative, slope);
  }

  public FormulaNode choose(FormulaNode condition, FormulaNode then, FormulaNode otherwise) {
    if (condition.isNumber()) {
      return condition.is(0) ? otherwise : then;
    }
    return then.equals(otherwise) ? then : node(Kind.APPLY, Op.IF, condition, then, otherwise);
  }

  public FormulaNode apply(Op op, FormulaNode... arguments) {
    return switch (op) {
      case ADD -> add(Arrays.asList(arguments));
      case MUL -> multiply(Arrays.asList(arguments));
      case NEG -> negate(arguments[0]);
      case RESIDENT -> arguments[0];
      case DIV -> divide(arguments[0], arguments[1]);
      case POW -> power(arguments[0], arguments[1]);
      case IF -> choose(arguments[0], arguments[1], arguments[2]);
      case AND, OR, MIN, MAX -> {
        FormulaNode result = arguments[0];
        for (int i = 1; i < arguments.length; i++) {
          result = pair(op, result, arguments[i]);
        }
        yield result;
      }
      default -> fold(node(Kind.APPLY, op, arguments));
    };
  }

  private FormulaNode pair(Op op, FormulaNode a, FormulaNode b) {
    FormulaNode number = a.isNumber() ? a : b;
    if (op == Op.AND && number.is(0)) {
      return number;
    }
    if (op == Op.OR && number.isNumber() && !number.is(0)) {
      return number(1);
    }
    return fold(node(Kind.APPLY, op, a, b));
  }

  private FormulaNode power(FormulaNode base, FormulaNode exponent) {
    if (exponent.is(0) || exponent.is(1)) {
      return exponent.is(0) ? number(1) : base;
    }
    if (!base.isNumber() && (exponent.is(2) || exponent.is(3) || exponent.is(4))) {
      FormulaNode square = multiply(base, base);
      return exponent.is(2) ? square : multiply(square, exponent.is(3) ? base : square);
    }
    return fold(node(Kind.APPLY, Op.POW, base, exponent));
  }

  private FormulaNode commuting(Op op, FormulaNode a, FormulaNode b) {
    return fold(a.id() <= b.id() ? node(Kind.APPLY, op, a, b) : node(Kind.APPLY, op, b, a));
  }

  private FormulaNode fold(FormulaNode node) {
    double[] values = new double[node.arity()];
    for (int i = 0; i < values.length; i++) {
      if (!node.argument(i).isNumber()) {
        return node;
      }
      values[i] = node.argument(i).number();
    }
    return number(node.kind() == Kind.CALL ? node.callee().value(values) : node.op().apply(values));
  }

  /** A sum just as it is given; {@link Sums} rearranges first. */
  FormulaNode sum(Loop loop, FormulaNode body) {
    if ((body.free() & loop.bit()) == 0 || loop.extent().size() == 0) {
      return multiply(number(loop.extent().size()), body);
    }
    return node(Kind.SUM, new FormulaNode.Grid(List.of(loop), List.of()), body);
  }

  /** The loops include all that the body reads. */
  public FormulaNode table(List<Loop> over, FormulaNode body) {
    return node(Kind.TABLE, new FormulaNode.Grid(over, Loop.extents(over)), body);
  }

  public FormulaNode scatter(
      List<Loop> over, FormulaNode value, List<IndexRange> extents, List<FormulaNode> subscripts) {
    return node(Kind.SCATTER, new FormulaNode.Grid(over, extents), prepend(value, subscripts));
  }

  /** The array over {@code kept} of the sums over {@code summed} of weight times value. */
  public FormulaNode product(Loop summed, Loop kept, FormulaNode weight, FormulaNode value) {
    FormulaNode weights = table(List.of(summed, kept), weight);
    return node(
        Kind.PRODUCT,
        new FormulaNode.Grid(List.of(), List.of(kept.extent())),
        node(Kind.MATRIX, new FormulaNode.Grid(List.of(), weights.extents()), weights),
        table(List.of(summed), value));
  }

  /** The running sums of a table along its last loop, from either end. */
  FormulaNode runningSums(Kind kind, FormulaNode table) {
    List<IndexRange> extents = new ArrayList<>(table.extents());
    IndexRange last = extents.removeLast();
    extents.add(new IndexRange(last.first(), last.size() + 1));
    return node(kind, new FormulaNode.Grid(List.of(), extents), table);
  }

  public FormulaNode at(FormulaNode array, List<FormulaNode> subscripts) {
    boolean uniform =
        array.kind() == Kind.TABLE
            ? array.argument(0).isClosed()
            : array.kind() == Kind.SCATTER && array.argument(0).is(0);
    return uniform ? array.argument(0) : node(Kind.AT, "at", prepend(array, subscripts));
  }

  private static FormulaNode[] prepend(FormulaNode first, List<FormulaNode> rest) {
    FormulaNode[] all = new FormulaNode[rest.size() + 1];
    all[0] = first;
    for (int i = 1; i < all.length; i++) {
      all[i] = rest.get(i - 1);
    }
    return all;
  }

  /** The same operation on other arguments. */
  public FormulaNode rebuild(FormulaNode node, UnaryOperator<FormulaNode> change) {
    FormulaNode[] arguments = new FormulaNode[node.arity()];
    boolean same = true;
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = change.apply(node.argument(i));
      same &= arguments[i].id() == node.argument(i).id();
    }
    if (same) {
      return node;
    }
    return switch (node.kind()) {
      case APPLY -> apply(node.op(), arguments);
      case SUM -> sum(node.loop(), arguments[0]);
      case AT -> at(arguments[0], Arrays.asList(arguments).subList(1, arguments.length));
      default -> node(node.kind(), node.detail(), arguments);
    };
  }

  /** The roots and all that they use, in an order of evaluation. It does not recurse. */
  public static List<FormulaNode> reachable(Collection<FormulaNode> roots) {
    Set<FormulaNode> seen = new HashSet<>();
    List<FormulaNode> found = new ArrayList<>();
    for (FormulaNode root : roots) {
      if (seen.add(root)) {
        found.add(root);
      }
    }
    for (int next = 0; next < found.size(); next++) {
      FormulaNode node = found.get(next);
      for (int i = 0; i < node.arity(); i++) {
        if (seen.add(node.argument(i))) {
          found.add(node.argument(i));
        }
      }
    }
    found.sort((a, b) -> a.id() - b.id());
    return found;
  }

  /** Whether any of the nodes loads an entry of {@code x} from {@code from} up to {@code to}. */
  public static boolean readsState(Collection<FormulaNode> roots, int from, int to) {
    for (FormulaNode node : reachable(roots)) {
      if (node.kind() == Kind.LOAD
          && node.block().source() == InputArray.STATE
          && node.block().offset() >= from
          && node.block().offset() < to) {
        return true;
      }
    }
    return false;
  }
}
