package org.forager.sbml;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads the subset of MathML that SBML allows. */
final class MathMl {
  /** The value that SBML Level 3 fixes for it. */
  private static final double AVOGADRO = 6.02214179e23;

  private static final Map<String, String> SAME =
      Map.ofEntries(
          Map.entry("abs", "abs"),
          Map.entry("exp", "exp"),
          Map.entry("ln", "log"),
          Map.entry("floor", "floor"),
          Map.entry("ceiling", "ceil"),
          Map.entry("sin", "sin"),
          Map.entry("cos", "cos"),
          Map.entry("tan", "tan"),
          Map.entry("sinh", "sinh"),
          Map.entry("cosh", "cosh"),
          Map.entry("tanh", "tanh"),
          Map.entry("arcsin", "asin"),
          Map.entry("arccos", "acos"),
          Map.entry("arctan", "atan"),
          Map.entry("not", "not"));
  private static final Map<String, String> RECIPROCAL =
      Map.of(
          "sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");
  private static final Map<String, String> RELATIONS =
      Map.of("lt", "<", "leq", "<=", "gt", ">", "geq", ">=", "eq", "==", "neq", "!=");

  private final Functions functions;
  private final boolean piHidden;
  private final BiFunction<String, Element, Formula> scope;

  /**
   * A reader for one scope.
   *
   * @param piHidden whether the name {@code pi} may mean something else there
   * @param scope what an id stands for
   */
  MathMl(Functions functions, boolean piHidden, BiFunction<String, Element, Formula> scope) {
    this.functions = functions;
    this.piHidden = piHidden;
    this.scope = scope;
  }

  /** An element without the {@code semantics} around it. */
  static Element bare(Element element) {
    return element.name.equals("semantics") && !element.children.isEmpty()
        ? bare(element.children.getFirst())
        : element;
  }

  /** Any number but 0 is true. */
  static Formula condition(Formula formula) {
    return FormulaText.isCondition(formula) ? formula : Formula.of("!=", formula, Formula.ZERO);
  }

  Formula read(Element wrapped) {
    Element element = bare(wrapped);
    return switch (element.name) {
      case "cn" -> number(element);
      case "ci" -> scope.apply(element.texts().getFirst(), element);
      case "true" -> Formula.ONE;
      case "false" -> Formula.ZERO;
      case "pi" -> piHidden ? new Formula.Constant(Math.PI) : Formula.of("pi");
      case "exponentiale" -> Formula.of("exp", Formula.ONE);
      case "infinity" -> new Formula.Constant(Double.POSITIVE_INFINITY);
      case "notanumber" -> new Formula.Constant(Double.NaN);
      case "piecewise" -> piecewise(element);
      case "apply" -> apply(element);
      case "csymbol" ->
          switch (symbol(element)) {
            case "time" -> Formula.TIME;
            case "avogadro" -> new Formula.Constant(AVOGADRO);
            default ->
                throw element.unsupported(
                    "the symbol '" + element.get("definitionURL") + "' as a value");
          };
      default -> throw element.unsupported("the MathML element <" + element.name + "> as a value");
    };
  }

  private static String symbol(Element csymbol) {
    return csymbol.get("definitionURL").replace("http://www.sbml.org/sbml/symbols/", "");
  }

  private static Formula number(Element cn) {
    List<String> parts = cn.texts();
    String type = cn.get("type").isEmpty() ? "real" : cn.get("type");
    boolean pair = type.equals("e-notation") || type.equals("rational");
    if (parts.size() != (pair ? 2 : 1)
        || !(pair || Set.of("real", "double", "integer").contains(type))) {
      throw cn.invalid("This is no number of the type '" + type + "'.");
    }
    if (!Set.of("", "10").contains(cn.get("base"))) {
      try {
        return new Formula.Constant(
            new BigInteger(String.join(" ", parts), Integer.parseInt(cn.get("base")))
                .doubleValue());
      } catch (NumberFormatException e) {
        throw cn.unsupported("this number in base " + cn.get("base"));
      }
    }
    return switch (type) {
      case "rational" ->
          Formula.of(
              "/",
              new Formula.Constant(cn.toNumber(parts.get(0))),
              new Formula.Constant(cn.toNumber(parts.get(1))));
      case "e-notation" -> new Formula.Constant(cn.toNumber(parts.get(0) + "e" + parts.get(1)));
      default -> new Formula.Constant(cn.toNumber(parts.getFirst()));
    };
  }

  private Formula piecewise(Element element) {
    Formula result = new Formula.Constant(Double.NaN);
    for (Element piece : element.children.reversed()) {
      if (piece.name.equals("otherwise")
          && piece.children.size() == 1
          && piece.equals(element.children.getLast())) {
        result = read(piece.children.getFirst());
      } else if (piece.name.equals("piece") && piece.children.size() == 2) {
        result =
            Formula.of(
                "if", condition(read(piece.children.get(1))), read(piece.children.get(0)), result);
      } else {
        throw piece.invalid(
            "A <piecewise> holds <piece>s of a value and a condition, and then at most one <otherwise>.");
      }
    }
    return result;
  }

  private Formula apply(Element element) {
    if (element.children.isEmpty()) {
      throw element.invalid("This <apply> is empty.");
    }
    Element head = bare(element.children.getFirst());
    String qualifierName =
        head.name.equals("root") ? "degree" : head.name.equals("log") ? "logbase" : "";
    Formula qualifier = null;
    List<Formula> arguments = new ArrayList<>();
    for (Element child : element.children.subList(1, element.children.size())) {
      if (child.name.equals(qualifierName) && child.children.size() == 1) {
        qualifier = read(child.children.getFirst());
      } else {
        arguments.add(read(child));
      }
    }
    return switch (head.name) {
      case "ci" -> functions.call(head.texts().getFirst(), arguments, head);
      case "csymbol" ->
          switch (symbol(head)) {
            case "delay" -> new Formula.Apply("delay", counted(head, arguments, 2));
            case "rateOf" -> new Formula.Apply("rateOf", counted(head, arguments, 1));
            default -> throw head.unsupported("the function '" + head.get("definitionURL") + "'");
          };
      case "root" ->
          root(
              counted(head, arguments, 1).getFirst(),
              qualifier == null ? new Formula.Constant(2) : qualifier);
      case "log" -> {
        Formula x = counted(head, arguments, 1).getFirst();
        yield qualifier == null || qualifier.equals(new Formula.Constant(10))
            ? Formula.of("log10", x)
            : Formula.of("/", Formula.of("log", x), Formula.of("log", qualifier));
      }
      default -> operator(head, arguments);
    };
  }

  private Formula operator(Element head, List<Formula> x) {
    String relation = RELATIONS.get(head.name);
    if (relation != null) {
      return joined(
          "and",
          IntStream.range(1, x.size())
              .mapToObj(i -> Formula.of(relation, x.get(i - 1), x.get(i)))
              .toList(),
          Formula.ONE);
    }
    List<Formula> truths = x.stream().map(MathMl::condition).toList();
    return switch (head.name) {
      case "plus" -> joined("+", x, Formula.ZERO);
      case "times" -> joined("*", x, Formula.ONE);
      case "minus" ->
          x.size() == 1
              ? Formula.of("neg", x.getFirst())
              : Formula.minus(counted(head, x, 2).get(0), x.get(1));
      case "divide" -> new Formula.Apply("/", counted(head, x, 2));
      case "power" -> new Formula.Apply("^", counted(head, x, 2));
      case "and" -> joined("and", truths, Formula.ONE);
      case "or" -> joined("or", truths, Formula.ZERO);
      case "xor" -> truths.stream().reduce((a, b) -> Formula.of("!=", a, b)).orElse(Formula.ZERO);
      case "implies" ->
          Formula.of("or", Formula.of("not", counted(head, truths, 2).get(0)), truths.get(1));
      case "min", "max" ->
          x.size() > 1 ? new Formula.Apply(head.name, x) : counted(head, x, 1).getFirst();
      case "quotient" -> quotient(counted(head, x, 2));
      case "rem" -> Formula.minus(counted(head, x, 2).get(0), Formula.times(x.get(1), quotient(x)));
      default -> function(head.name, head, x);
    };
  }

  private Formula quotient(List<Formula> pair) {
    return functions.standIn("trunc", new Formula.Apply("/", pair));
  }

  private Formula function(String name, Element head, List<Formula> arguments) {
    if (SAME.containsKey(name)) {
      return new Formula.Apply(SAME.get(name), counted(head, arguments, 1));
    }
    if (RECIPROCAL.containsKey(name)) {
      return Formula.of("/", Formula.ONE, function(RECIPROCAL.get(name), head, arguments));
    }
    if (name.startsWith("arc") && RECIPROCAL.containsKey(name.substring(3))) {
      return function(
          "arc" + RECIPROCAL.get(name.substring(3)),
          head,
          List.of(Formula.of("/", Formula.ONE, counted(head, arguments, 1).getFirst())));
    }
    if (Set.of("arcsinh", "arccosh", "arctanh", "factorial").contains(name)) {
      return functions.standIn(name, counted(head, arguments, 1).getFirst());
    }
    throw head.unsupported("the MathML operator <" + name + ">");
  }

  private static Formula root(Formula x, Formula degree) {
    if (degree.equals(new Formula.Constant(2))) {
      return Formula.of("sqrt", x);
    }
    Formula power = Formula.of("/", Formula.ONE, degree);
    if (degree instanceof Formula.Constant number && number.value() % 2 == 1) {
      return Formula.of(
          "if",
          Formula.of("<", x, Formula.ZERO),
          Formula.of("neg", Formula.of("^", Formula.of("abs", x), power)),
          Formula.of("^", Formula.of("abs", x), power));
    }
    return Formula.of("^", x, power);
  }

  private static Formula joined(String operator, List<Formula> parts, Formula neutral) {
    return parts.isEmpty()
        ? neutral
        : parts.size() == 1 ? parts.getFirst() : new Formula.Apply(operator, parts);
  }

  private static List<Formula> counted(Element head, List<Formula> arguments, int count) {
    if (arguments.size() != count) {
      throw head.invalid(
          "This <"
              + head.name
              + "> takes "
              + (count == 1 ? "one argument" : "two arguments")
              + ", not "
              + arguments.size()
              + ".");
    }
    return arguments;
  }
}
