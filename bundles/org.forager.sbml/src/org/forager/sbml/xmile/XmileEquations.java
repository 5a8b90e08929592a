package org.forager.sbml.xmile;

import static org.forager.sbml.reading.ImportedFormula.ZERO;
import static org.forager.sbml.reading.ImportedFormula.of;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;

/** Translates the variables of a module, or of one call of a macro, into quantities. */
final class XmileEquations {
  private static final Set<String> OF_ARRAYS =
      Set.of("sum", "prod", "mean", "min", "max", "vmin", "vmax", "size");

  /** Vensim's own names, which its exports sometimes keep. */
  private static final Map<String, String> VENSIM =
      Map.of(
          "smooth",
          "smth1",
          "smoothi",
          "smth1",
          "smooth3",
          "smth3",
          "smooth3i",
          "smth3",
          "delay1i",
          "delay1",
          "delay3i",
          "delay3",
          "delay fixed",
          "delay",
          "initial",
          "init",
          "vmin",
          "min",
          "vmax",
          "max");

  /** Vensim writes its run's settings as variables too. */
  private static final Set<String> SETTINGS =
      Set.of("final time", "initial time", "time step", "saveper");

  private final XmileDocument document;
  private final StocksAndFlows model;

  /** Where an equation stands. */
  private record Site(XmileModule module, StocksAndFlows.Quantity self, XmileSubscripts at) {
    Site with(XmileSubscripts other) {
      return new Site(module, self, other);
    }
  }

  XmileEquations(XmileDocument document, StocksAndFlows model) {
    this.document = document;
    this.model = model;
  }

  void translate(XmileModule module) {
    module.connect();
    List<XmileVariable> own =
        module.all().stream()
            .filter(variable -> variable.source == null && !variable.element.name.equals("gf"))
            .toList();
    own.forEach(this::declare);
    StockBalances balances = new StockBalances(document, model);
    // Plain numbers come first, since the order of a delay may be one.
    for (XmileVariable variable :
        own.stream().sorted(Comparator.comparing(one -> !isNumber(one))).toList()) {
      int position = 0;
      for (List<String> members : variable.quantities.keySet()) {
        define(variable, members, position++, balances);
      }
    }
    balances.close();
  }

  /** The outflow of a conveyor has no equation of its own. */
  private static boolean leavesConveyor(XmileVariable flow) {
    return flow.module.variables.values().stream()
        .filter(stock -> stock.element.child("conveyor").isPresent())
        .flatMap(stock -> stock.parts(List.of(), "outflow").stream())
        .anyMatch(
            out ->
                XmileSyntax.canonical(XmileDocument.text(out))
                    .equals(XmileSyntax.canonical(flow.title())));
  }

  private static boolean isNumber(XmileVariable variable) {
    return variable
        .element
        .child("eqn")
        .filter(equation -> Numbers.parse(XmileDocument.text(equation)).isPresent())
        .isPresent();
  }

  private void declare(XmileVariable variable) {
    Function<String, String> part =
        name -> variable.element.child(name).map(XmileDocument::text).orElse("");
    String units = part.apply("units");
    for (List<String> members :
        XmileDimension.combinations(variable.dimensions, variable.element)) {
      StocksAndFlows.Quantity quantity =
          model.add(
              variable.module.prefix()
                  + variable.title()
                  + " "
                  + IntStream.range(0, members.size())
                      .mapToObj(
                          i ->
                              variable
                                  .dimensions
                                  .get(i)
                                  .labels()
                                  .get(
                                      variable.dimensions.get(i).members().indexOf(members.get(i))))
                      .collect(Collectors.joining(" ")),
              variable.element);
      quantity.documentation =
          (part.apply("doc") + (units.isEmpty() ? "" : " (" + units + ")")).strip();
      // A table that is only looked up has a dummy for its equation.
      quantity.optional =
          SETTINGS.contains(XmileSyntax.canonical(variable.title()))
              || (variable.graph(members).isPresent()
                  && part.apply("eqn").matches("0( ?\\+ ?0)?|")
                  && variable.element.child("element").isEmpty());
      quantity.change = variable.element.name.equals("stock") ? ZERO : null;
      variable.quantities.put(members, quantity);
    }
  }

  private void define(
      XmileVariable variable, List<String> members, int position, StockBalances balances) {
    StocksAndFlows.Quantity quantity = Objects.requireNonNull(variable.quantities.get(members));
    BiFunction<String, XmlElement, ImportedFormula> read =
        (text, where) -> {
          XmileSyntax.Node node =
              variable.module.variables.containsKey(XmileSyntax.canonical(text))
                      && !where.name.equals("eqn")
                  ? new XmileSyntax.Path(List.of(XmileSyntax.canonical(text)), List.of())
                  : XmileSyntax.parse(text, where);
          return formula(
              node,
              new Site(
                  variable.module,
                  quantity,
                  XmileSubscripts.forElement(document, where, variable.dimensions, members)));
        };
    List<XmlElement> equations = variable.parts(members, "eqn");
    XmlElement equation =
        equations.isEmpty()
            ? variable.element
            : equations.get(equations.size() == variable.quantities.size() ? position : 0);
    String text = equations.isEmpty() ? "" : XmileDocument.text(equation);
    if (equations.size() > 1 && equations.size() != variable.quantities.size()) {
      throw equation.invalid(
          "'"
              + variable.title()
              + "' has "
              + equations.size()
              + " equations for "
              + variable.quantities.size()
              + " values.");
    }
    if (variable.quantities.size() > 1
        && text.matches("[-+\\d\\s.,;eE]+")
        && text.split("[,;]\\s*", 0).length == variable.quantities.size()) {
      text = text.split("[,;]\\s*", 0)[position];
    }
    Optional<XmlElement> graph = variable.graph(members);
    if (text.isEmpty() && !quantity.optional && !leavesConveyor(variable)) {
      throw equation.invalid("'" + quantity.name + "' has no equation.");
    }
    ImportedFormula value =
        text.isEmpty() ? new ImportedFormula.Constant(Double.NaN) : read.apply(text, equation);
    quantity.value = graph.map(own -> model.lookUp(own, quantity.name, value)).orElse(value);
    variable
        .parts(members, "init_eqn")
        .forEach(own -> quantity.initial = read.apply(XmileDocument.text(own), own));
    balances.add(
        variable, members, quantity, element -> read.apply(XmileDocument.text(element), element));
  }

  private ImportedFormula formula(XmileSyntax.Node node, Site site) {
    document.spend(1, site.at().where());
    return switch (node) {
      case XmileSyntax.Literal literal -> new ImportedFormula.Constant(literal.value());
      case XmileSyntax.Path path -> named(path, site);
      case XmileSyntax.Call call -> call(call, site);
      case XmileSyntax.Operation operation -> {
        List<ImportedFormula> x =
            operation.operands().stream().map(operand -> formula(operand, site)).toList();
        yield switch (operation.operator()) {
          case "=" -> of("==", x.get(0), x.get(1));
          case "<>" -> of("!=", x.get(0), x.get(1));
          case "//" -> XmileBuiltIns.safely(x.get(0), x.get(1), ZERO);
          default -> new ImportedFormula.Apply(operation.operator(), x);
        };
      }
    };
  }

  private ImportedFormula named(XmileSyntax.Path path, Site site) {
    String name = String.join(".", path.parts());
    XmileVariable variable = site.module().find(path.parts()).orElse(null);
    if (variable != null) {
      return site.at()
          .pick(
              variable,
              path.subscripts(),
              index -> formula(index, site),
              members -> {
                StocksAndFlows.Quantity quantity = variable.quantities.get(members);
                if (quantity == null) {
                  throw site.at()
                      .where()
                      .invalid(
                          "The graphical function '"
                              + variable.title()
                              + "' needs a value to look up.");
                }
                return quantity.ref();
              });
    }
    if (!path.subscripts().isEmpty()) {
      throw site.at()
          .where()
          .invalid(
              "There is no array '"
                  + name
                  + "'."
                  + Spelling.hint(name, site.module().variables.keySet()));
    }
    return Optional.ofNullable(
            name.equals("self") ? site.self().ref() : site.module().arguments.get(name))
        .or(() -> site.at().position(path.parts()))
        .orElseGet(() -> builtIn(name, List.of(), site));
  }

  private ImportedFormula call(XmileSyntax.Call call, Site site) {
    String name =
        String.join(".", call.function().parts()).replaceFirst("^(std|isee|vensim)\\.", "");
    List<XmileSyntax.Node> arguments = call.arguments();
    Optional<ImportedFormula> looked =
        arguments.size() == 1
            ? lookUp(call.function(), arguments.getFirst(), site)
            : name.equals("lookup")
                    && arguments.size() == 2
                    && arguments.getFirst() instanceof XmileSyntax.Path table
                ? lookUp(table, arguments.getLast(), site)
                : Optional.empty();
    if (looked.isPresent()) {
      return looked.get();
    }
    List<ImportedFormula> values = new ArrayList<>();
    XmlElement macro = document.macros.get(name);
    if (name.equals("size")
        && arguments.size() == 1
        && arguments.getFirst() instanceof XmileSyntax.Path path
        && document.dimensions.get(path.parts().getLast()) instanceof XmileDimension dimension) {
      return new ImportedFormula.Constant(dimension.members().size());
    } else if (macro == null && OF_ARRAYS.contains(name) && arguments.size() == 1) {
      elements(arguments.getFirst(), site.with(site.at().inSum()), values);
    } else {
      arguments.forEach(argument -> values.add(formula(argument, site)));
    }
    return macro == null ? builtIn(name, values, site) : expanded(macro, values, site);
  }

  private ImportedFormula builtIn(String name, List<ImportedFormula> values, Site site) {
    // Some built-ins repeat an argument, so calls within calls can grow beyond any size.
    values.forEach(
        value ->
            value.contains(
                part -> {
                  document.spend(1, site.at().where());
                  return false;
                }));
    return new XmileBuiltIns(
            document,
            model,
            site.self().name,
            site.at().where(),
            VENSIM.getOrDefault(name, name),
            values)
        .value();
  }

  /** Adds a formula's value for each member of the dimensions that it leaves open. */
  private void elements(XmileSyntax.Node node, Site site, List<ImportedFormula> values) {
    try {
      values.add(formula(node, site));
    } catch (XmileSubscripts.Unbound open) {
      open.members.forEach(
          member -> elements(node, site.with(site.at().with(open.axis, member)), values));
    }
  }

  private Optional<ImportedFormula> lookUp(
      XmileSyntax.Path path, XmileSyntax.Node argument, Site site) {
    return site.module()
        .find(path.parts())
        .filter(
            table ->
                table
                    .graph(
                        table.dimensions.stream()
                            .map(dimension -> dimension.members().getFirst())
                            .toList())
                    .isPresent())
        .map(
            table ->
                site.at()
                    .pick(
                        table,
                        path.subscripts(),
                        index -> formula(index, site),
                        members ->
                            model.lookUp(
                                table
                                    .graph(members)
                                    .orElseThrow(
                                        () ->
                                            table.element.invalid(
                                                "Some elements of '"
                                                    + table.title()
                                                    + "' have no graph.")),
                                table.title(),
                                formula(argument, site))));
  }

  private ImportedFormula expanded(XmlElement macro, List<ImportedFormula> values, Site site) {
    if (macro.child("sim_specs").isPresent()) {
      throw macro.unsupported("a macro with a run of its own");
    }
    XmileModule module = new XmileModule(document, macro, site.module(), site.self().name + " ");
    Site inner =
        new Site(
            module, site.self(), XmileSubscripts.forElement(document, macro, List.of(), List.of()));
    List<XmlElement> parameters =
        macro.children.stream().filter(child -> child.name.equals("parm")).toList();
    for (int i = 0; i < Math.max(values.size(), parameters.size()); i++) {
      if (i >= parameters.size()
          || (i >= values.size() && parameters.get(i).get("default").isEmpty())) {
        throw site.at()
            .where()
            .invalid(
                "The macro '"
                    + macro.get("name")
                    + "' cannot take "
                    + values.size()
                    + " arguments.");
      }
      String name = XmileSyntax.canonical(XmileDocument.text(parameters.get(i)));
      StocksAndFlows.Quantity argument = model.add(site.self().name + " " + name, macro);
      argument.value =
          i < values.size()
              ? values.get(i)
              : formula(XmileSyntax.parse(parameters.get(i).get("default"), macro), inner);
      argument.optional = true;
      module.arguments.put(name, argument.ref());
      module.variables.remove(name);
    }
    translate(module);
    XmlElement equation =
        macro.child("eqn").orElseThrow(() -> macro.invalid("This macro has no <eqn>."));
    return formula(XmileSyntax.parse(XmileDocument.text(equation), equation), inner);
  }
}
