package org.forager.sbml.xmile;

import static org.forager.sbml.reading.ImportedFormula.of;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.forager.core.Numbers;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.Statements;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/** The quantities of an imported model, with every array and module written out, and their text. */
final class StocksAndFlows {
  static final int MOST = 50_000;

  /**
   * Definitions that wait for one another; far more than a model has, and few enough for the stack.
   */
  private static final int LONGEST_CHAIN = 500;

  /** A stock, which has a change, or else a value that holds at all times. */
  static final class Quantity {
    final String name;
    final XmlElement element;
    String documentation = "";

    /** For a stock, its start. {@code init(x)} in it is x at the start. */
    ImportedFormula value = ImportedFormula.ZERO;

    /** The rate of change, or with fixed steps the next value. */
    @Nullable ImportedFormula change;

    /** What other starts take it to be at the start, if that is not its value. */
    @Nullable ImportedFormula initial;

    /**
     * The distribution from which it is drawn afresh at each of the file's steps, if it is random.
     */
    String draw = "";

    /** Whether it is left out unless something reads it. */
    boolean optional;

    private Quantity(String name, XmlElement element) {
      this.name = name;
      this.element = element;
    }

    ImportedFormula ref() {
      return new ImportedFormula.Name(name);
    }
  }

  /** Whether the model goes in the file's steps of Euler's method, and not in continuous time. */
  final boolean stepped;

  final ImportedFormula step;
  final ImportedFormula time;
  private final XmileDocument document;
  private final Map<String, Quantity> quantities = new LinkedHashMap<>();
  private final Map<XmlElement, String> graphs = new LinkedHashMap<>();
  private final Map<String, Integer> taken = new HashMap<>(Map.of("t", 0, "pi", 0));
  private final Map<String, Boolean> constant = new HashMap<>();
  private final Map<String, ImportedFormula> starts = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  StocksAndFlows(XmileDocument document, boolean stepped) {
    this.document = document;
    this.stepped = stepped;
    Quantity dt = add("DT", document.run);
    dt.value = new ImportedFormula.Constant(document.step);
    dt.documentation = "The time step of the imported file.";
    dt.optional = true;
    step = dt.ref();
    ImportedFormula elapsed = stepped ? of("*", ImportedFormula.TIME, step) : ImportedFormula.TIME;
    time =
        document.start == 0
            ? elapsed
            : of("+", new ImportedFormula.Constant(document.start), elapsed);
  }

  Quantity add(String wish, XmlElement element) {
    if (quantities.size() >= MOST) {
      throw element.unsupported("a model of more than " + MOST + " values");
    }
    Quantity quantity = new Quantity(fresh(wish), element);
    quantities.put(quantity.name, quantity);
    return quantity;
  }

  Quantity get(String name) {
    return Objects.requireNonNull(quantities.get(name), name);
  }

  static String spelled(String wish) {
    String name =
        XmileSyntax.unescaped(wish).replaceAll("[^\\p{L}\\d]+", "_").replaceAll("^_|_$", "");
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "x" + name : name;
  }

  private String fresh(String wish) {
    String plain = spelled(wish);
    String name = plain;
    while (taken.putIfAbsent(name, 0) != null) {
      name = plain + "_" + taken.merge(plain, 1, Integer::sum);
    }
    return name;
  }

  /** Gives a stock its rate of change, in whichever form the model has. */
  void setRate(Quantity stock, ImportedFormula rate) {
    stock.change = stepped ? of("+", stock.ref(), of("*", step, rate)) : rate;
  }

  ImportedFormula lookUp(XmlElement graph, String owner, ImportedFormula x) {
    return of(graphs.computeIfAbsent(graph, absent -> fresh(owner + " graph")), x);
  }

  /** Whether a formula looks up a graph that starts at (0, 0). */
  boolean passesThroughZero(ImportedFormula formula) {
    return graphs.entrySet().stream()
        .anyMatch(
            graph ->
                formula.is(graph.getValue()) && GraphicalFunction.startsAtZero(graph.getKey()));
  }

  Optional<XmlElement> firstRandom() {
    return quantities.values().stream()
        .filter(quantity -> !quantity.draw.isEmpty())
        .map(quantity -> quantity.element)
        .findFirst();
  }

  List<String> stocks() {
    return quantities.values().stream()
        .filter(quantity -> quantity.change != null)
        .map(quantity -> quantity.name)
        .toList();
  }

  /** The declarations, in sections. */
  String text() {
    for (Quantity quantity : List.copyOf(quantities.values())) {
      isConstant(quantity);
      if (quantity.change != null) {
        atStart(quantity.value);
        during(quantity.change);
      } else {
        during(quantity.value);
      }
    }
    Set<String> used = new HashSet<>();
    quantities.values().stream()
        .filter(quantity -> !quantity.optional)
        .forEach(quantity -> use(quantity.ref(), used));
    List<String> parameters = new ArrayList<>();
    List<String> stocks = new ArrayList<>();
    List<String> formulas = new ArrayList<>();
    for (Quantity quantity : List.copyOf(quantities.values())) {
      if (used.contains(quantity.name)) {
        String name = FormulaText.name(quantity.name);
        String above = Statements.documentation(quantity.documentation);
        if (!quantity.draw.isEmpty()) {
          formulas.add(
              "random "
                  + name
                  + " = "
                  + quantity.draw
                  + (stepped ? "" : " every " + Numbers.exact(document.step)));
        } else if (quantity.change != null) {
          stocks.add(
              above
                  + Statements.wrapped(
                      "state " + name + " starts " + FormulaText.of(startOf(quantity)))
                  + "\n"
                  + Statements.wrapped(
                      (stepped ? "next " + name : name + "'")
                          + " = "
                          + FormulaText.of(during(quantity.change))));
        } else {
          (isConstant(quantity) ? parameters : formulas)
              .add(
                  above
                      + Statements.wrapped(
                          (isConstant(quantity) ? "parameter " : "let ")
                              + name
                              + " = "
                              + FormulaText.of(during(quantity.value))));
        }
      }
    }
    StringBuilder text = new StringBuilder();
    Statements.section(text, "Constants", parameters);
    Statements.section(text, "Stocks", stocks);
    Statements.section(text, "Flows and auxiliaries", formulas);
    Statements.section(
        text,
        "Graphical functions",
        graphs.entrySet().stream()
            .filter(graph -> used.contains(graph.getValue()))
            .map(
                graph ->
                    Statements.wrapped(
                        "function "
                            + graph.getValue()
                            + "(x) = "
                            + GraphicalFunction.body(graph.getKey())))
            .toList());
    return text.toString();
  }

  private void use(ImportedFormula first, Set<String> used) {
    Deque<ImportedFormula> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      ImportedFormula formula = waiting.pop();
      if (formula instanceof ImportedFormula.Apply call) {
        waiting.addAll(call.arguments());
        if (graphs.containsValue(call.operator())) {
          used.add(call.operator());
        }
      } else if (formula instanceof ImportedFormula.Name name && used.add(name.name())) {
        Quantity quantity = get(name.name());
        waiting.addAll(
            quantity.change == null
                ? List.of(during(quantity.value))
                : List.of(startOf(quantity), during(quantity.change)));
      }
    }
  }

  private ImportedFormula startOf(Quantity stock) {
    ImportedFormula shared = starts.get(stock.name);
    return shared == null ? atStart(stock.value) : shared;
  }

  private ImportedFormula during(ImportedFormula formula) {
    return formula.is("init") ? atStart(formula.arguments().getFirst()) : formula.map(this::during);
  }

  /** A formula at the start, in terms of parameters alone. */
  private ImportedFormula atStart(ImportedFormula formula) {
    if (formula.is("t")) {
      return ImportedFormula.ZERO;
    }
    if (formula.is("init") || formula.is("delay")) {
      return atStart(
          formula.arguments().size() == 3
              ? formula.arguments().getLast()
              : formula.arguments().getFirst());
    }
    if (!(formula instanceof ImportedFormula.Name name)) {
      return formula.map(this::atStart);
    }
    Quantity quantity = get(name.name());
    ImportedFormula known = starts.get(quantity.name);
    if (known == null) {
      ImportedFormula value =
          guarded(
              quantity,
              "the start of ",
              () -> atStart(Objects.requireNonNullElse(quantity.initial, quantity.value)));
      known = formula;
      if (!quantity.draw.isEmpty()) {
        throw quantity.element.unsupported("a starting value that is random");
      }
      if (!isConstant(quantity) || quantity.initial != null) {
        Quantity initial = add("initial " + quantity.name, quantity.element);
        initial.value = value;
        initial.optional = true;
        known = initial.ref();
      }
      starts.put(quantity.name, known);
    }
    return known;
  }

  private boolean isConstant(Quantity quantity) {
    Boolean known = constant.get(quantity.name);
    if (known == null) {
      known =
          quantity.change == null
              && quantity.draw.isEmpty()
              && guarded(quantity, "", () -> isConstant(quantity.value));
      constant.put(quantity.name, known);
    }
    return known;
  }

  /** Looks at every part, so that it also finds any circle. */
  private boolean isConstant(ImportedFormula formula) {
    if (formula instanceof ImportedFormula.Name name) {
      return isConstant(get(name.name()));
    }
    return formula.is("init")
        || (formula.arguments().stream().filter(part -> !isConstant(part)).toList().isEmpty()
            && !formula.is("t")
            && !formula.is("delay"));
  }

  private <T> T guarded(Quantity quantity, String aspect, Supplier<T> work) {
    String key = aspect + "'" + quantity.name + "'";
    if (!open.add(key)) {
      throw quantity.element.unsupported(
          "a circle with no stock in it: "
              + String.join(
                  ", which needs ", open.stream().dropWhile(other -> !other.equals(key)).toList())
              + ", which needs "
              + key
              + (stepped || !document.method().equals("euler")
                  ? ""
                  : ". If PREVIOUS closes it, import the file with --stepped"));
    }
    if (open.size() > LONGEST_CHAIN) {
      throw quantity.element.unsupported("a chain of more than " + LONGEST_CHAIN + " definitions");
    }
    T result = work.get();
    open.remove(key);
    return result;
  }
}
