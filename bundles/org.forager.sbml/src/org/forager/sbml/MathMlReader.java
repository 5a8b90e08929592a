package org.forager.sbml;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;

/** Reads the subset of MathML that SBML allows. */
final class MathMlReader {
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

  private final FunctionImport functions;
  private final boolean piHidden;
  private final BiFunction<String, XmlElement, ImportedFormula> scope;

  /**
   * A reader for one scope.
   *
   * @param piHidden whether the name {@code pi} may mean something else there
   * @param scope what an id stands for
   */
  MathMlReader(
      FunctionImport functions,
      boolean piHidden,
      BiFunction<String, XmlElement, ImportedFormula> scope) {
    this.functions = functions;
    this.piHidden = piHidden;
    this.scope = scope;
  }

  /** An element without the {@code semantics} around it. */
  static XmlElement bare(XmlElement element) {
    return element.name.equals("semantics") && !element.children.isEmpty()
        ? bare(element.children.getFirst())
        : element;
  }

  /** Any number but 0 is true. */
  static ImportedFormula condition(ImportedFormula formula) {
    return FormulaText.isCondition(formula)
        ? formula
        : ImportedFormula.of("!=", formula, ImportedFormula.ZERO);
  }

  ImportedFormula read(XmlElement wrapped) {
    XmlElement element = bare(wrapped);
    return switch (element.name) {
      case "cn" -> number(element);
      case "ci" -> scope.apply(element.texts().getFirst(), element);
      case "true" -> ImportedFormula.ONE;
      case "false" -> ImportedFormula.ZERO;
      case "pi" -> piHidden ? new ImportedFormula.Constant(Math.PI) : ImportedFormula.of("pi");
      case "exponentiale" -> ImportedFormula.of("exp", ImportedFormula.ONE);
      case "infinity" -> new ImportedFormula.Constant(Double.POSITIVE_INFINITY);
      case "notanumber" -> new ImportedFormula.Constant(Double.NaN);
      case "piecewise" -> piecewise(element);
      case "apply" -> apply(element);
      case "csymbol" ->
          switch (symbol(element)) {
            case "time" -> ImportedFormula.TIME;
            case "avogadro" -> new ImportedFormula.Constant(AVOGADRO);
            default ->
                throw element.unsupported(
                    "the symbol '" + element.get("definitionURL") + "' as a value");
          };
      default -> throw element.unsupported("the MathML element <" + element.name + "> as a value");
    };
  }

  private static String symbol(XmlElement csymbol) {
    return csymbol.get("definitionURL").replace("http://www.sbml.org/sbml/symbols/", "");
  }

  private static ImportedFormula number(XmlElement cn) {
    List<String> parts = cn.texts();
    String type = cn.get("type").isEmpty() ? "real" : cn.get("type");
    boolean pair = type.equals("e-notation") || type.equals("rational");
    if (parts.size() != (pair ? 2 : 1)
        || !(pair || Set.of("real", "double", "integer").contains(type))) {
      throw cn.invalid("This is no number of the type '" + type + "'.");
    }
    if (!Set.of("", "10").contains(cn.get("base"))) {
      try {
        return new ImportedFormula.Constant(
            new BigInteger(String.join(" ", parts), Integer.parseInt(cn.get("base")))
                .doubleValue());
      } catch (NumberFormatException e) {
        throw cn.unsupported("this number in base " + cn.get("base"));
      }
    }
    return switch (type) {
      case "rational" ->
          ImportedFormula.of(
              "/",
              new ImportedFormula.Constant(cn.toNumber(parts.get(0))),
              new ImportedFormula.Constant(cn.toNumber(parts.get(1))));
      case "e-notation" ->
          new ImportedFormula.Constant(cn.toNumber(parts.get(0) + "e" + parts.get(1)));
      default -> new ImportedFormula.Constant(cn.toNumber(parts.getFirst()));
    };
  }

  private ImportedFormula piecewise(XmlElement element) {
    ImportedFormula result = new ImportedFormula.Constant(Double.NaN);
    for (XmlElement piece : element.children.reversed()) {
      if (piece.name.equals("otherwise")
          && piece.children.size() == 1
          && piece.equals(element.children.getLast())) {
        result = read(piece.children.getFirst());
      } else if (piece.name.equals("piece") && piece.children.size() == 2) {
        result =
            ImportedFormula.of(
                "if", condition(read(piece.children.get(1))), read(piece.children.get(0)), result);
      } else {
        throw piece.invalid(
            "A <piecewise> holds <piece>s of a value and a condition, and then at most one <otherwise>.");
      }
    }
    return result;
  }

  private ImportedFormula apply(XmlElement element) {
    if (element.children.isEmpty()) {
      throw element.invalid("This <apply> is empty.");
    }
    XmlElement head = bare(element.children.getFirst());
    if (head.name.equals("apply") && element.children.size() == 1) {
      return apply(head);
    }
    String qualifierName =
        head.name.equals("root") ? "degree" : head.name.equals("log") ? "logbase" : "";
    ImportedFormula qualifier = null;
    List<ImportedFormula> arguments = new ArrayList<>();
    for (XmlElement child : element.children.subList(1, element.children.size())) {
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
            case "delay" -> new ImportedFormula.Apply("delay", counted(head, arguments, 2));
            case "rateOf" -> new ImportedFormula.Apply("rateOf", counted(head, arguments, 1));
            default -> throw head.unsupported("the function '" + head.get("definitionURL") + "'");
          };
      case "root" ->
          root(
              counted(head, arguments, 1).getFirst(),
              qualifier == null ? new ImportedFormula.Constant(2) : qualifier);
      case "log" -> {
        ImportedFormula x = counted(head, arguments, 1).getFirst();
        yield qualifier == null || qualifier.equals(new ImportedFormula.Constant(10))
            ? ImportedFormula.of("log10", x)
            : ImportedFormula.of(
                "/", ImportedFormula.of("log", x), ImportedFormula.of("log", qualifier));
      }
      default -> operator(head, arguments);
    };
  }

  private ImportedFormula operator(XmlElement head, List<ImportedFormula> x) {
    String relation = RELATIONS.get(head.name);
    if (relation != null) {
      return joined(
          "and",
          IntStream.range(1, x.size())
              .mapToObj(i -> ImportedFormula.of(relation, x.get(i - 1), x.get(i)))
              .toList(),
          ImportedFormula.ONE);
    }
    List<ImportedFormula> truths = x.stream().map(MathMlReader::condition).toList();
    return switch (head.name) {
      case "plus" -> joined("+", x, ImportedFormula.ZERO);
      case "times" -> joined("*", x, ImportedFormula.ONE);
      case "minus" ->
          x.size() == 1
              ? ImportedFormula.of("neg", x.getFirst())
              : ImportedFormula.minus(counted(head, x, 2).get(0), x.get(1));
      case "divide" -> new ImportedFormula.Apply("/", counted(head, x, 2));
      case "power" -> new ImportedFormula.Apply("^", counted(head, x, 2));
      case "and" -> joined("and", truths, ImportedFormula.ONE);
      case "or" -> joined("or", truths, ImportedFormula.ZERO);
      case "xor" ->
          truths.stream()
              .reduce((a, b) -> ImportedFormula.of("!=", a, b))
              .orElse(ImportedFormula.ZERO);
      case "implies" ->
          ImportedFormula.of(
              "or", ImportedFormula.of("not", counted(head, truths, 2).get(0)), truths.get(1));
      case "min", "max" ->
          x.size() > 1 ? new ImportedFormula.Apply(head.name, x) : counted(head, x, 1).getFirst();
      case "quotient" -> quotient(counted(head, x, 2));
      case "rem" ->
          ImportedFormula.minus(
              counted(head, x, 2).get(0), ImportedFormula.times(x.get(1), quotient(x)));
      default -> function(head.name, head, x);
    };
  }

  private ImportedFormula quotient(List<ImportedFormula> pair) {
    return functions.standIn("trunc", new ImportedFormula.Apply("/", pair));
  }

  private ImportedFormula function(String name, XmlElement head, List<ImportedFormula> arguments) {
    if (SAME.containsKey(name)) {
      return new ImportedFormula.Apply(SAME.get(name), counted(head, arguments, 1));
    }
    if (RECIPROCAL.containsKey(name)) {
      return ImportedFormula.of(
          "/", ImportedFormula.ONE, function(RECIPROCAL.get(name), head, arguments));
    }
    if (name.startsWith("arc") && RECIPROCAL.containsKey(name.substring(3))) {
      return function(
          "arc" + RECIPROCAL.get(name.substring(3)),
          head,
          List.of(
              ImportedFormula.of(
                  "/", ImportedFormula.ONE, counted(head, arguments, 1).getFirst())));
    }
    if (Set.of("arcsinh", "arccosh", "arctanh", "factorial").contains(name)) {
      return functions.standIn(name, counted(head, arguments, 1).getFirst());
    }
    throw head.unsupported("the MathML operator <" + name + ">");
  }

  private static ImportedFormula root(ImportedFormula x, ImportedFormula degree) {
    if (degree.equals(new ImportedFormula.Constant(2))) {
      return ImportedFormula.of("sqrt", x);
    }
    ImportedFormula power = ImportedFormula.of("/", ImportedFormula.ONE, degree);
    if (degree instanceof ImportedFormula.Constant number && number.value() % 2 == 1) {
      return ImportedFormula.of(
          "if",
          ImportedFormula.of("<", x, ImportedFormula.ZERO),
          ImportedFormula.of("neg", ImportedFormula.of("^", ImportedFormula.of("abs", x), power)),
          ImportedFormula.of("^", ImportedFormula.of("abs", x), power));
    }
    return ImportedFormula.of("^", x, power);
  }

  private static ImportedFormula joined(
      String operator, List<ImportedFormula> parts, ImportedFormula neutral) {
    return parts.isEmpty()
        ? neutral
        : parts.size() == 1 ? parts.getFirst() : new ImportedFormula.Apply(operator, parts);
  }

  private static List<ImportedFormula> counted(
      XmlElement head, List<ImportedFormula> arguments, int count) {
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
