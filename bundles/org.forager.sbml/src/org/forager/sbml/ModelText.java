package org.forager.sbml;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes a network as the text of a model file. */
final class ModelText {
  private static final int WIDTH = 100;

  private final ReactionNetwork network;
  private final TimeImport timeline;

  private ModelText(ReactionNetwork network) {
    this.network = network;
    this.timeline = new TimeImport(network);
  }

  static String of(ReactionNetwork network, String source) {
    return new ModelText(network).write(source);
  }

  private String write(String source) {
    List<String> events = new EventImport(network, timeline).statements();
    // Reading a start can add a parameter for it, so all are read before any is written.
    for (ImportedQuantity quantity : List.copyOf(network.quantities.values())) {
      if (quantity.isDefined() || quantity.changes()) {
        if (quantity.rule == null) {
          timeline.atStart(quantity.definition());
        }
        Stream.of(quantity.rule, quantity.rate).filter(Objects::nonNull).forEach(timeline::during);
      }
    }
    XmlElement model = network.model;
    String name = model.get("id").isEmpty() ? "Imported" : ImportedNames.id(model, "id");
    StringBuilder text =
        new StringBuilder(
            documentation(
                (model.get("name").isEmpty() ? "" : model.get("name") + ". ")
                    + "Imported from "
                    + source
                    + "."));
    text.append("model ").append(FormulaText.name(name)).append('\n');
    if (!model.get("timeUnits").isEmpty()) {
      text.append(
          comment(
              "The SBML file counts time in '"
                  + model.get("timeUnits")
                  + "'. SBML converts no units, so none is declared."));
    }
    if (!model.list("listOfConstraints").isEmpty()) {
      text.append(
          comment(
              "The SBML file's constraints do not change its dynamics, and are not checked here."));
    }
    section(
        text,
        "Functions",
        network.functions.declarations().stream().map(ModelText::wrapped).toList());
    for (ImportedQuantity.Section section : ImportedQuantity.Section.values()) {
      section(
          text,
          section.title,
          List.copyOf(network.quantities.values()).stream()
              .filter(quantity -> quantity.section == section && quantity.isDefined())
              .map(this::declaration)
              .toList());
    }
    section(text, "Events", events);
    return text.toString();
  }

  private String declaration(ImportedQuantity quantity) {
    String name = FormulaText.name(quantity.name);
    String above = documentation(quantity.documentation);
    if (quantity.rule != null) {
      return above
          + wrapped("let " + name + " = " + FormulaText.of(timeline.during(quantity.rule)));
    }
    String start = FormulaText.of(timeline.startOf(quantity));
    if (!quantity.changes()) {
      return above + wrapped("parameter " + name + " = " + start);
    }
    ImportedFormula rate =
        quantity.rate == null ? ImportedFormula.ZERO : timeline.during(quantity.rate);
    return above
        + wrapped("state " + name + " starts " + start)
        + "\n"
        + wrapped(name + "' = " + FormulaText.of(rate));
  }

  private static void section(StringBuilder text, String title, List<String> statements) {
    if (!statements.isEmpty()) {
      text.append('\n').append(comment(title));
      statements.forEach(statement -> text.append(statement).append('\n'));
    }
  }

  private static String comment(String words) {
    return "// " + oneLine(words) + "\n";
  }

  static String documentation(String words) {
    return words.isEmpty() ? "" : "/** " + oneLine(words).replace("*/", "* /") + " */\n";
  }

  private static String oneLine(String words) {
    return words.replaceAll("[\\p{Cc}\\p{Z}]+", " ");
  }

  /** Breaks a long statement before its operators. */
  static String wrapped(String statement) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String part : statement.split("(?= (?:[-+*/]|and|or|else) )", -1)) {
      if (!text.isEmpty() && text.length() - lineStart + part.length() > WIDTH) {
        lineStart = text.append('\n').length();
        text.append("   ");
      }
      text.append(part);
    }
    return text.toString();
  }
}
