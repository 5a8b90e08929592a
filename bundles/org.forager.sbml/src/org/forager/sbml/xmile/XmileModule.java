package org.forager.sbml.xmile;

import static org.forager.sbml.xmile.XmileSyntax.canonical;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * One use of a model or a macro: its variables, its own modules, and how names are found from it.
 */
final class XmileModule {
  /** A model that holds itself would go on for ever. */
  private static final int DEEPEST = 20;

  final Map<String, XmileVariable> variables = new LinkedHashMap<>();

  /** The values of a macro's parameters. */
  final Map<String, ImportedFormula> arguments = new HashMap<>();

  final XmlElement model;
  private final XmileDocument document;
  private final @Nullable XmileModule parent;
  private final String prefix;
  private final int depth;
  private final Map<String, XmileModule> modules = new LinkedHashMap<>();
  private final Map<XmlElement, XmileModule> connections = new LinkedHashMap<>();

  /** {@code prefix} goes before the names of its quantities. */
  XmileModule(
      XmileDocument document, XmlElement model, @Nullable XmileModule parent, String prefix) {
    this.document = document;
    this.model = model;
    this.parent = parent;
    this.prefix = prefix;
    depth = parent == null ? 0 : parent.depth + 1;
    if (depth > DEEPEST) {
      throw model.unsupported(
          "modules or macros within one another more than " + DEEPEST + " deep");
    }
    document.spend(1 + XmileDocument.variables(model).size(), model);
    for (XmlElement element : XmileDocument.variables(model)) {
      switch (element.name) {
        case "stock", "flow", "aux", "gf" -> declare(element);
        case "module" -> include(element);
        case "group" -> {}
        default -> {
          if (!element.name.contains(":")) {
            throw element.unsupported("<" + element.name + "> among the variables");
          }
        }
      }
    }
  }

  private void declare(XmlElement element) {
    XmileVariable variable =
        new XmileVariable(
            element, this, element.list("dimensions").stream().map(document::dimension).toList());
    XmileVariable other = variables.put(canonical(element.required("name")), variable);
    if (other != null) {
      throw element.invalid(
          "The name '"
              + variable.title()
              + "' is already used on line "
              + other.element.place.line()
              + ".");
    }
  }

  private void include(XmlElement element) {
    if (element.child("dimensions").isPresent()) {
      throw element.unsupported("an array of modules");
    }
    XmileModule module =
        new XmileModule(
            document, document.model(element), this, prefix + element.required("name") + " ");
    if (modules.put(canonical(element.get("name")), module) != null) {
      throw element.invalid("There are two modules called '" + element.get("name") + "'.");
    }
    element.children.stream()
        .filter(child -> child.name.equals("connect"))
        .forEach(child -> connections.put(child, module));
  }

  /** Its variables, and those of the modules within it. */
  List<XmileVariable> all() {
    return Stream.concat(
            variables.values().stream(),
            modules.values().stream().flatMap(module -> module.all().stream()))
        .toList();
  }

  String prefix() {
    return prefix;
  }

  void connect() {
    connections.forEach(
        (connection, module) -> {
          XmileVariable input = end(connection, "to", module, this);
          XmileVariable source = end(connection, "from", this, module);
          if (!input.equals(source)) {
            input.source = source;
          }
        });
    modules.values().forEach(XmileModule::connect);
  }

  private static XmileVariable end(
      XmlElement connection, String attribute, XmileModule first, XmileModule second) {
    String name = connection.required(attribute);
    return Stream.of(List.of(name), List.of(name.split("\\.(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)))
        .map(parts -> parts.stream().map(XmileSyntax::canonical).toList())
        .flatMap(path -> Stream.of(first, second).flatMap(module -> module.declared(path).stream()))
        .findFirst()
        .orElseThrow(
            () ->
                connection.invalid(
                    "This connection names '" + name + "', and there is no such variable."));
  }

  /** The variable that a name stands for, after following connections. */
  Optional<XmileVariable> find(List<String> path) {
    return declared(path)
        .map(
            variable -> {
              Set<XmileVariable> seen = new HashSet<>();
              XmileVariable found = variable;
              for (XmileVariable next = found.source; next != null; next = found.source) {
                if (!seen.add(found)) {
                  throw variable.element.invalid(
                      "The connections of '" + variable.title() + "' go round in a circle.");
                }
                found = next;
              }
              return found;
            });
  }

  private Optional<XmileVariable> declared(List<String> path) {
    if (path.size() == 1) {
      return Optional.ofNullable(variables.get(path.getFirst()));
    }
    XmileModule inner =
        path.getFirst().isEmpty() && parent == null ? this : modules.get(path.getFirst());
    return inner != null
        ? inner.declared(path.subList(1, path.size()))
        : parent == null ? Optional.empty() : parent.declared(path);
  }
}
