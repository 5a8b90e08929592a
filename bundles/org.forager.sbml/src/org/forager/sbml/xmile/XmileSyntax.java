package org.forager.sbml.xmile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/** Parses one of XMILE's equations. Names come out in the form in which XMILE compares them. */
final class XmileSyntax {
  /** As deep as the model language goes, with room for what the import puts round a formula. */
  private static final int DEEPEST = 180;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:[\\s\\p{Z}]|\\{[^}]*+\\})*+(?:((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|\"((?:[^\"\\\\]++|\\\\.)*+)\"|([\\p{L}_$[^\\p{ASCII}\\p{Z}]][\\w$[^\\p{ASCII}\\p{Z}]]*+)|(<=|>=|<>|//|\\S)|\\z)");

  /** The binary operators from the loosest to the tightest, apart from the power. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("or"),
          List.of("and"),
          List.of("=", "<>"),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "//", "mod"));

  /** A part of an equation. */
  sealed interface Node {}

  record Literal(double value) implements Node {}

  /** A name, after those of its modules; the first is empty for the top model. */
  record Path(List<String> parts, List<Node> subscripts) implements Node {}

  /** A call of a built-in, a macro or a graphical function. */
  record Call(Path function, List<Node> arguments) implements Node {}

  /** Also {@code if}, {@code neg}, and in subscripts {@code all} and {@code :}. */
  record Operation(String operator, List<Node> operands) implements Node {}

  private final XmlElement where;
  private final String text;
  private final Matcher matcher;
  private int position;
  private int depth;
  private @Nullable String number;
  private @Nullable String name;

  /** The present token if it is a sign or could be a keyword; empty at the end. */
  private String word = "";

  private XmileSyntax(String text, XmlElement where) {
    this.text = text;
    this.where = where;
    matcher = TOKEN.matcher(text);
    next();
  }

  static Node parse(String text, XmlElement where) {
    XmileSyntax parser = new XmileSyntax(text, where);
    Node node = parser.binary(0);
    parser.expect("");
    return node;
  }

  /** Capitals do not matter, and any run of spaces, underscores and line breaks is one. */
  static String canonical(String name) {
    return unescaped(name).replaceAll("[\\s\\p{Z}_]+", " ").strip().toLowerCase(Locale.ROOT);
  }

  static String unescaped(String name) {
    String bare =
        name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
            ? name.substring(1, name.length() - 1)
            : name;
    return Pattern.compile("\\\\(.)")
        .matcher(bare)
        .replaceAll(
            escape ->
                escape.group(1).equals("n") ? " " : Matcher.quoteReplacement(escape.group(1)));
  }

  private void next() {
    if (!matcher.region(position, text.length()).lookingAt()) {
      throw where.invalid("This equation cannot be read.");
    }
    position = matcher.end();
    number = matcher.group(1);
    String quoted = matcher.group(2);
    String plain = matcher.group(3);
    name = quoted != null ? canonical(quoted) : plain != null ? canonical(plain) : null;
    word =
        number != null
            ? number
            : quoted != null
                ? '"' + quoted + '"'
                : plain != null
                    ? plain.toLowerCase(Locale.ROOT)
                    : Objects.requireNonNullElse(matcher.group(4), "");
  }

  private boolean accept(String wanted) {
    boolean found = word.equals(wanted);
    if (found) {
      next();
    }
    return found;
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw unexpected(wanted.isEmpty() ? "an operator" : "'" + wanted + "'");
    }
  }

  private ForagerException unexpected(String wanted) {
    return where.invalid(
        "This equation has "
            + (word.isEmpty() ? "its end" : "'" + word + "'")
            + " where it needs "
            + wanted
            + ".");
  }

  private void deepen() {
    if (++depth > DEEPEST) {
      throw where.unsupported("an equation that is nested more than " + DEEPEST + " deep");
    }
  }

  private Node binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    int outer = depth;
    List<Node> operands = new ArrayList<>(List.of(binary(level + 1)));
    String joining = "";
    while (LEVELS.get(level).contains(word)) {
      boolean minus = word.equals("-");
      String operator = minus ? "+" : word;
      next();
      // A long sum or product stays one node.
      if (operands.size() > 1
          && !(operator.equals(joining) && List.of("+", "*", "and", "or").contains(operator))) {
        deepen();
        operands = new ArrayList<>(List.of(new Operation(joining, operands)));
      }
      joining = operator;
      Node operand = binary(level + 1);
      operands.add(minus ? new Operation("neg", List.of(operand)) : operand);
    }
    depth = outer;
    return operands.size() == 1 ? operands.getFirst() : new Operation(joining, operands);
  }

  private Node unary() {
    deepen();
    Node node;
    if (accept("-")) {
      node = new Operation("neg", List.of(unary()));
    } else if (accept("not")) {
      node = new Operation("not", List.of(unary()));
    } else if (accept("+")) {
      node = unary();
    } else {
      node = primary();
      node = accept("^") ? new Operation("^", List.of(node, unary())) : node;
    }
    depth--;
    return node;
  }

  private Node primary() {
    if (number != null) {
      Node literal = new Literal(Double.parseDouble(number));
      next();
      return literal;
    }
    if (accept("(")) {
      Node inner = binary(0);
      expect(")");
      return inner;
    }
    if (accept("if")) {
      Node condition = binary(0);
      expect("then");
      Node then = binary(0);
      expect("else");
      return new Operation("if", List.of(condition, then, binary(0)));
    }
    List<String> parts = new ArrayList<>(accept(".") ? List.of("") : List.of());
    do {
      if (name == null) {
        throw unexpected("a number or a name");
      }
      parts.add(name);
      next();
    } while (accept("."));
    Path path = new Path(parts, accept("[") ? list("]", this::subscript) : List.of());
    return accept("(") ? new Call(path, list(")", () -> binary(0))) : path;
  }

  private Node subscript() {
    if (accept("*")) {
      return new Operation("all", accept(":") ? List.of(primary()) : List.of());
    }
    Node first = binary(0);
    return accept(":") ? new Operation(":", List.of(first, binary(0))) : first;
  }

  private List<Node> list(String end, Supplier<Node> item) {
    List<Node> items = new ArrayList<>();
    while (!accept(end)) {
      if (!items.isEmpty()) {
        expect(",");
      }
      items.add(item.get());
    }
    return items;
  }
}
