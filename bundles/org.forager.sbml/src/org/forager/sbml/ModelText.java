package org.forager.sbml;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.Statements;
import org.forager.sbml.reading.XmlElement;

/** Writes a network as the text of a model file. */
final class ModelText {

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
            Statements.documentation(
                (model.get("name").isEmpty() ? "" : model.get("name") + ". ")
                    + "Imported from "
                    + source
                    + "."));
    text.append("model ").append(FormulaText.name(name)).append('\n');
    text.append(Statements.doubts(network.doubts));
    if (!model.get("timeUnits").isEmpty()) {
      text.append(
          Statements.comment(
              "The SBML file counts time in '"
                  + model.get("timeUnits")
                  + "'. SBML converts no units, so none is declared."));
    }
    if (!model.list("listOfConstraints").isEmpty()) {
      text.append(
          Statements.comment(
              "The SBML file's constraints do not change its dynamics, and are not checked here."));
    }
    Statements.section(
        text,
        "Functions",
        network.functions.declarations().stream().map(Statements::wrapped).toList());
    for (ImportedQuantity.Section section : ImportedQuantity.Section.values()) {
      Statements.section(
          text,
          section.title,
          List.copyOf(network.quantities.values()).stream()
              .filter(quantity -> quantity.section == section && quantity.isDefined())
              .map(this::declaration)
              .toList());
    }
    Statements.section(text, "Events", events);
    return text.toString();
  }

  private String declaration(ImportedQuantity quantity) {
    String name = FormulaText.name(quantity.name);
    String above = Statements.documentation(quantity.documentation);
    ImportedFormula value =
        quantity.rule != null ? timeline.during(quantity.rule) : timeline.startOf(quantity);
    if (value.is("solves")) {
      return above
          + Statements.wrapped(
              "let "
                  + name
                  + " solves "
                  + FormulaText.of(withUnknown(value.arguments().getFirst(), quantity))
                  + " = 0");
    }
    if (quantity.rule != null) {
      return above + Statements.wrapped("let " + name + " = " + FormulaText.of(value));
    }
    String start = FormulaText.of(value);
    if (!quantity.changes()) {
      return above + Statements.wrapped("parameter " + name + " = " + start);
    }
    ImportedFormula rate =
        quantity.rate == null ? ImportedFormula.ZERO : timeline.during(quantity.rate);
    return above
        + Statements.wrapped("state " + name + " starts " + start)
        + "\n"
        + Statements.wrapped(name + "' = " + FormulaText.of(rate));
  }

  private static ImportedFormula withUnknown(ImportedFormula residual, ImportedQuantity quantity) {
    return residual.is("unknown")
        ? quantity.ref()
        : residual.map(part -> withUnknown(part, quantity));
  }
}
