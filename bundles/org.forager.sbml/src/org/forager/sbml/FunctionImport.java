package org.forager.sbml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Spelling;
import org.forager.core.expr.Op;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;

/** A model's function definitions, and those that stand in for MathML which the language lacks. */
final class FunctionImport {
  private static final Map<String, String> STAND_INS =
      Map.of(
          "trunc", "if x < 0 then ceil(x) else floor(x)",
          "arcsinh", "if x < 0 then -log(sqrt(x^2 + 1) - x) else log(sqrt(x^2 + 1) + x)",
          "arccosh", "log(x + sqrt(x^2 - 1))",
          "arctanh", "log((1 + x) / (1 - x)) / 2",
          // Up to 22! a double holds the product exactly; beyond, Stirling's series is as good.
          "factorial",
              "if x < 0 or x != floor(x) then sqrt(-1 - x^2) else if x <= 22 then max(1, x)"
                  + IntStream.range(1, 21)
                      .mapToObj(k -> " * max(1, x - " + k + ")")
                      .collect(Collectors.joining())
                  + " else floor(0.5 + sqrt(6.283185307179586 * x)"
                  + " * (x / exp(1))^x * exp(1 / (12 * x) - 1 / (360 * x^3) + 1 / (1260 * x^5) - 1 / (1680 * x^7)))");
  private static final Set<String> SPECIAL =
      Set.of(
          "t",
          "pi",
          "neg",
          "if",
          "not",
          "and",
          "or",
          "delay",
          "rateOf",
          "sum",
          "series",
          "table",
          "solves",
          "unknown",
          "product",
          "mean",
          "interpolate",
          "rows",
          "columns",
          "integral",
          "resident");

  /** A function that reads time, the past or a rate is written out where it is called. */
  private record Lambda(
      String name, List<String> arguments, ImportedFormula body, boolean inlined) {}

  private final ImportedNames names;
  private final Map<String, XmlElement> definitions = new LinkedHashMap<>();
  private final Map<String, Lambda> read = new LinkedHashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Map<String, String> standIns = new TreeMap<>();

  FunctionImport(List<XmlElement> elements, ImportedNames names) {
    this.names = names;
    elements.forEach(element -> definitions.put(element.get("id"), element));
  }

  ImportedFormula call(String id, List<ImportedFormula> arguments, XmlElement where) {
    Lambda lambda = lambda(id, where);
    if (lambda.arguments().size() != arguments.size()) {
      throw where.invalid(
          "The function '"
              + id
              + "' takes "
              + lambda.arguments().size()
              + " arguments, not "
              + arguments.size()
              + ".");
    }
    if (!lambda.inlined()) {
      return new ImportedFormula.Apply(lambda.name(), arguments);
    }
    Map<String, ImportedFormula> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.put(lambda.arguments().get(i), arguments.get(i));
    }
    ImportedFormula body = lambda.body().with(values);
    int[] size = {0};
    if (body.contains(part -> ++size[0] > 100_000)) {
      throw where.unsupported("the function '" + id + "', which is too large when written out");
    }
    return body;
  }

  ImportedFormula standIn(String name, ImportedFormula argument) {
    return ImportedFormula.of(standIns.computeIfAbsent(name, names::fresh), argument);
  }

  /** The declarations of the functions that were called. */
  List<String> declarations() {
    List<String> lines = new ArrayList<>();
    standIns.forEach((key, name) -> lines.add("function " + name + "(x) = " + STAND_INS.get(key)));
    for (Lambda lambda : read.values()) {
      if (!lambda.inlined()) {
        String arguments =
            lambda.arguments().stream().map(FormulaText::name).collect(Collectors.joining(", "));
        lines.add(
            "function "
                + FormulaText.name(lambda.name())
                + "("
                + arguments
                + ") = "
                + FormulaText.of(lambda.body()));
      }
    }
    return lines;
  }

  private Lambda lambda(String id, XmlElement where) {
    Lambda known = read.get(id);
    if (known != null) {
      return known;
    }
    XmlElement definition = definitions.get(id);
    if (definition == null) {
      throw where.invalid(
          "There is no function '" + id + "'." + Spelling.hint(id, definitions.keySet()));
    }
    if (!open.add(id)) {
      throw where.invalid("The function '" + id + "' calls itself.");
    }
    XmlElement lambda =
        definition
            .math()
            .map(MathMlReader::bare)
            .filter(
                math ->
                    math.name.equals("lambda")
                        && !math.children.isEmpty()
                        && !math.children.getLast().name.equals("bvar"))
            .orElseThrow(() -> definition.invalid("The function '" + id + "' has no formula."));
    List<String> ids =
        lambda.children.subList(0, lambda.children.size() - 1).stream()
            .map(FunctionImport::argument)
            .toList();
    ImportedNames own = new ImportedNames(ids);
    ImportedFormula body =
        new MathMlReader(
                this,
                true,
                (name, use) -> {
                  if (!own.has(name)) {
                    throw use.invalid(
                        "The function '"
                            + id
                            + "' uses '"
                            + name
                            + "', which is not one of its arguments.");
                  }
                  return new ImportedFormula.Name(own.of(name));
                })
            .read(lambda.children.getLast());
    boolean inlined =
        ids.isEmpty()
            || body.contains(part -> part.is("t") || part.is("delay") || part.is("rateOf"));
    boolean builtIn =
        SPECIAL.contains(id) || Arrays.stream(Op.values()).anyMatch(op -> op.symbol().equals(id));
    Lambda result =
        new Lambda(
            builtIn ? names.fresh(id) : id, ids.stream().map(own::of).toList(), body, inlined);
    read.put(id, result);
    return result;
  }

  private static String argument(XmlElement bvar) {
    XmlElement name =
        bvar.child("ci")
            .filter(ci -> bvar.name.equals("bvar"))
            .orElseThrow(() -> bvar.invalid("A <lambda> needs <bvar>s and then one formula."));
    return ImportedNames.checked(name.texts().getFirst(), name);
  }
}
