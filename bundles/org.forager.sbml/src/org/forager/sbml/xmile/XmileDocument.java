package org.forager.sbml.xmile;

import static org.forager.sbml.xmile.XmileSyntax.canonical;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.sbml.reading.XmlElement;

/** What holds for a whole file: its run, its dimensions, its models and its macros. */
final class XmileDocument {
  /** Parts of equations that may be written out; arrays, modules and macros multiply them. */
  private static final int BUDGET = 2_000_000;

  final XmlElement root;
  final XmlElement top;
  final XmlElement run;
  final double start;
  final double stop;
  final double step;
  final Map<String, XmileDimension> dimensions = new LinkedHashMap<>();
  final Map<String, XmlElement> macros = new HashMap<>();
  private final Map<String, XmlElement> models = new LinkedHashMap<>();
  private long spent;

  XmileDocument(XmlElement root) {
    this.root = root;
    if (!root.name.equals("xmile")) {
      throw root.invalid("This is XML, but not XMILE: it starts with <" + root.name + ">.");
    }
    for (XmlElement child : root.children) {
      if (child.name.equals("model")) {
        models.putIfAbsent(canonical(child.get("name")), child);
      } else if (child.name.equals("macro")) {
        macros.put(canonical(child.required("name")), child);
      }
    }
    if (models.isEmpty()) {
      throw root.invalid("This XMILE file holds no <model>.");
    }
    top = models.getOrDefault("", models.values().iterator().next());
    run =
        top.child("sim_specs")
            .or(() -> root.child("sim_specs"))
            .orElseThrow(() -> root.invalid("This XMILE file has no <sim_specs>."));
    start = number("start", 0);
    stop = number("stop", Double.NaN);
    boolean reciprocal = run.child("dt").filter(dt -> dt.flag("reciprocal", false)).isPresent();
    step = reciprocal ? 1 / number("dt", 1) : number("dt", 1);
    if (!(stop >= start && step > 0 && Double.isFinite(stop - start + step))) {
      throw run.invalid(
          "The run needs a <stop> that is not before its <start>, and a <dt> above 0.");
    }
    Stream.of(root, top)
        .flatMap(owner -> owner.list("dimensions").stream())
        .map(XmileDimension::read)
        .forEach(dimension -> dimensions.put(dimension.name(), dimension));
    if (variables(top).isEmpty()) {
      throw top.invalid("This model has no variables.");
    }
    for (XmlElement data : root.list("data")) {
      if (data.name.equals("import") && data.flag("enabled", true)) {
        throw data.unsupported(
            "values that come from another file; put them into the model, or turn the import off");
      }
    }
  }

  private double number(String name, double otherwise) {
    return run.child(name).map(element -> element.toNumber(text(element))).orElse(otherwise);
  }

  /** Drafts of the standard, which Stella 10 wrote, have the variables directly in the model. */
  static List<XmlElement> variables(XmlElement model) {
    return Stream.concat(
            model.list("variables").stream(),
            model.children.stream()
                .filter(
                    child -> Set.of("stock", "flow", "aux", "gf", "module").contains(child.name)))
        .toList();
  }

  static String text(XmlElement element) {
    return String.join(" ", element.texts()).strip();
  }

  /** In lower case; the first, where the file lists some to fall back on. */
  String method() {
    return run.get("method").isEmpty() ? "euler" : canonical(run.get("method").split(",", -1)[0]);
  }

  XmileDimension dimension(XmlElement use) {
    XmileDimension dimension = dimensions.get(canonical(use.required("name")));
    if (dimension == null) {
      throw use.invalid("There is no dimension '" + use.get("name") + "'.");
    }
    return dimension;
  }

  XmlElement model(XmlElement module) {
    XmlElement model =
        models.get(
            canonical(
                module.attributes.getOrDefault("simlin:model_name", module.required("name"))));
    if (model == null || variables(model).isEmpty()) {
      throw module.unsupported(
          "the module '" + module.get("name") + "', whose model is not in this file");
    }
    return model;
  }

  /**
   * Whether a stock or a flow is kept from going below 0, by its own word or by the file's habit.
   */
  boolean isNonNegative(XmileVariable variable, List<String> members) {
    Stream<XmlElement> habits =
        Stream.of(variable.module.model, root)
            .flatMap(owner -> owner.child("behavior").stream())
            .flatMap(
                behavior ->
                    Stream.concat(
                        behavior.child(variable.element.name).stream(), Stream.of(behavior)))
            .flatMap(owner -> owner.child("non_negative").stream());
    return Stream.concat(variable.parts(members, "non_negative").stream(), habits)
        .findFirst()
        .filter(word -> !text(word).equalsIgnoreCase("false"))
        .isPresent();
  }

  void spend(int parts, XmlElement where) {
    spent += parts;
    if (spent > BUDGET) {
      throw where.unsupported(
          "a model of more than "
              + BUDGET
              + " operations when its arrays and modules are written out");
    }
  }
}
