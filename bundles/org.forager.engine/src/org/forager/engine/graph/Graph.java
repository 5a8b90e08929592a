package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.Op;
import org.forager.engine.graph.Node.Kind;

/** Makes and simplifies the {@link Node}s of one model. Whoever uses it holds its lock. */
public final class Graph {
  /** Keeps a model's generated class within what the JVM can load, and its memory in bounds. */
  private static final int NODE_LIMIT = 3_000_000;

  /** Longer sums are added pairwise, which is more accurate and does not wait on one long chain. */
  private static final int SHORT_SUM = 8;

  private final Map<Node, Node> nodes = new HashMap<>();
  private final Map<String, Loop> loops = new LinkedHashMap<>();
  private final Place place;

  /** {@code place} is that of the model, for refusals. */
  public Graph(Place place) {
    this.place = place;
  }

  public ForagerException tooLarge(String why) {
    return ForagerException.model("too-large", "The model is too large: " + why + ".", place);
  }

  private Node node(Kind kind, Object detail, Node... arguments) {
    Node made = new Node(nodes.size(), kind, detail, arguments);
    Node known = nodes.putIfAbsent(made, made);
    if (nodes.size() > NODE_LIMIT) {
      throw tooLarge("its formulas come to more than " + NODE_LIMIT + " operations");
    }
    return known == null ? made : known;
  }

  /** An index for a set that is not among the {@code taken} bits. */
  public Loop loop(String set, Extent extent, long taken) {
    for (int nth = 0; ; nth++) {
      String key = set.concat(" ").concat(Integer.toString(nth));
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

  public List<Loop> loops(long mask) {
    List<Loop> found = new ArrayList<>();
    for (Loop loop : loops.values()) {
      if ((loop.bit() & mask) != 0) {
        found.add(loop);
      }
    }
    return found;
  }

  public Node number(double value) {
    return node(Kind.NUMBER, value);
  }

  public Node time() {
    return node(Kind.TIME, "t");
  }

  public Node index(Loop loop) {
    return node(Kind.INDEX, loop);
  }

  public List<Node> indices(List<Loop> over) {
    List<Node> indices = new ArrayList<>();
    for (Loop loop : over) {
      indices.add(index(loop));
    }
    return indices;
  }

  public Node load(Source source, int offset) {
    return node(Kind.LOAD, new Block(source, offset, List.of()));
  }

  public Node load(Block block, List<Node> subscripts) {
    int position = 0;
    for (int i = 0; i < subscripts.size(); i++) {
      if (!subscripts.get(i).isNumber()) {
        return node(Kind.LOAD, block, subscripts.toArray(new Node[0]));
      }
      Extent extent = block.extents().get(i);
      position = position * extent.size() + extent.position(subscripts.get(i).number());
    }
    return load(block.source(), block.offset() + position);
  }

  public Node call(Callee callee, List<Node> arguments) {
    return fold(node(Kind.CALL, callee, arguments.toArray(new Node[0])));
  }

  public Node add(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    Node one = a.isNumber() ? a : b;
    Node other = a.isNumber() ? b : a;
    // Written out, these two lose every digit when a population is rare.
    if (one.is(-1) && other.is(Op.EXP)) {
      return apply(Op.EXPM1, other.argument(0));
    }
    if (one.is(1) && other.is(Op.NEG) && other.argument(0).is(Op.EXP)) {
      return negate(apply(Op.EXPM1, other.argument(0).argument(0)));
    }
    return commuting(Op.ADD, a, b);
  }

  public Node add(List<Node> terms) {
    if (terms.size() > SHORT_SUM) {
      int half = terms.size() / 2;
      return add(add(terms.subList(0, half)), add(terms.subList(half, terms.size())));
    }
    Node sum = number(0);
    for (Node term : terms) {
      sum = add(sum, term);
    }
    return sum;
  }

  public Node negate(Node a) {
    if (a.isNumber()) {
      return number(0 - a.number());
    }
    return a.is(Op.NEG) ? a.argument(0) : node(Kind.APPLY, Op.NEG, a);
  }

  public Node subtract(Node a, Node b) {
    return add(a, negate(b));
  }

  public Node multiply(Node a, Node b) {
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
  public Node multiply(List<Node> factors) {
    Node constant = number(1);
    Node varying = constant;
    for (Node factor : factors) {
      if (factor.isConstant()) {
        constant = multiply(constant, factor);
      } else {
        varying = multiply(varying, factor);
      }
    }
    return multiply(constant, varying);
  }

  public Node divide(Node a, Node b) {
    return b.is(1) ? a : fold(node(Kind.APPLY, Op.DIV, a, b));
  }

  /** A derivative times a slope that may be infinite, such as that of a root at 0. */
  public Node chain(Node derivative, Node slope) {
    return derivative.isNumber() || slope.isNumber()
        ? multiply(derivative, slope)
        : node(Kind.CHAIN, "chain", derivative, slope);
  }

  public Node choose(Node condition, Node then, Node otherwise) {
    if (condition.isNumber()) {
      return condition.is(0) ? otherwise : then;
    }
    return then.equals(otherwise) ? then : node(Kind.APPLY, Op.IF, condition, then, otherwise);
  }

  public Node apply(Op op, Node... arguments) {
    return switch (op) {
      case ADD -> add(Arrays.asList(arguments));
      case MUL -> multiply(Arrays.asList(arguments));
      case NEG -> negate(arguments[0]);
      case DIV -> divide(arguments[0], arguments[1]);
      case POW -> power(arguments[0], arguments[1]);
      case IF -> choose(arguments[0], arguments[1], arguments[2]);
      case AND, OR, MIN, MAX -> {
        Node result = arguments[0];
        for (int i = 1; i < arguments.length; i++) {
          result = pair(op, result, arguments[i]);
        }
        yield result;
      }
      default -> fold(node(Kind.APPLY, op, arguments));
    };
  }

  private Node pair(Op op, Node a, Node b) {
    Node number = a.isNumber() ? a : b;
    if (op == Op.AND && number.is(0)) {
      return number;
    }
    if (op == Op.OR && number.isNumber() && !number.is(0)) {
      return number(1);
    }
    return fold(node(Kind.APPLY, op, a, b));
  }

  private Node power(Node base, Node exponent) {
    if (exponent.is(0) || exponent.is(1)) {
      return exponent.is(0) ? number(1) : base;
    }
    if (!base.isNumber() && (exponent.is(2) || exponent.is(3) || exponent.is(4))) {
      Node square = multiply(base, base);
      return exponent.is(2) ? square : multiply(square, exponent.is(3) ? base : square);
    }
    return fold(node(Kind.APPLY, Op.POW, base, exponent));
  }

  private Node commuting(Op op, Node a, Node b) {
    return fold(a.id() <= b.id() ? node(Kind.APPLY, op, a, b) : node(Kind.APPLY, op, b, a));
  }

  private Node fold(Node node) {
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
  Node sum(Loop loop, Node body) {
    if ((body.free() & loop.bit()) == 0 || loop.extent().size() == 0) {
      return multiply(number(loop.extent().size()), body);
    }
    return node(Kind.SUM, new Node.Grid(List.of(loop), List.of()), body);
  }

  /** The loops include all that the body reads. */
  public Node table(List<Loop> over, Node body) {
    return node(Kind.TABLE, new Node.Grid(over, Loop.extents(over)), body);
  }

  public Node scatter(List<Loop> over, Node value, List<Extent> extents, List<Node> subscripts) {
    return node(Kind.SCATTER, new Node.Grid(over, extents), prepend(value, subscripts));
  }

  /** The array over {@code kept} of the sums over {@code summed} of weight times value. */
  public Node product(Loop summed, Loop kept, Node weight, Node value) {
    Node weights = table(List.of(summed, kept), weight);
    return node(
        Kind.PRODUCT,
        new Node.Grid(List.of(), List.of(kept.extent())),
        node(Kind.MATRIX, new Node.Grid(List.of(), weights.extents()), weights),
        table(List.of(summed), value));
  }

  public Node at(Node array, List<Node> subscripts) {
    boolean uniform =
        array.kind() == Kind.TABLE
            ? array.argument(0).isClosed()
            : array.kind() == Kind.SCATTER && array.argument(0).is(0);
    return uniform ? array.argument(0) : node(Kind.AT, "at", prepend(array, subscripts));
  }

  private static Node[] prepend(Node first, List<Node> rest) {
    Node[] all = new Node[rest.size() + 1];
    all[0] = first;
    for (int i = 1; i < all.length; i++) {
      all[i] = rest.get(i - 1);
    }
    return all;
  }

  /** The same operation on other arguments. */
  public Node rebuild(Node node, UnaryOperator<Node> change) {
    Node[] arguments = new Node[node.arity()];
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
  public static List<Node> reachable(Collection<Node> roots) {
    Set<Node> seen = new HashSet<>();
    List<Node> found = new ArrayList<>();
    for (Node root : roots) {
      if (seen.add(root)) {
        found.add(root);
      }
    }
    for (int next = 0; next < found.size(); next++) {
      Node node = found.get(next);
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
  public static boolean readsState(Collection<Node> roots, int from, int to) {
    for (Node node : reachable(roots)) {
      if (node.kind() == Kind.LOAD
          && node.block().source() == Source.STATE
          && node.block().offset() >= from
          && node.block().offset() < to) {
        return true;
      }
    }
    return false;
  }
}
