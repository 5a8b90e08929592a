package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.forager.core.expr.Expr;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.EquationSystem;
import org.forager.presentation.equations.Equation.Part;

/** A model's equations and values for a terminal, or as tables for a program. */
public final class PlainText {
  private static final int WIDEST_LABELLED = 70;

  private PlainText() {}

  /** One term a line, where terms have labels. */
  public static String of(List<EquationGroup> sections) {
    StringBuilder out = new StringBuilder();
    for (EquationGroup section : sections) {
      out.append(out.isEmpty() ? "" : "\n").append(section.title());
      out.append(section.remark().isEmpty() ? "" : ". " + section.remark()).append('\n');
      section.equations().forEach(equation -> out.append(of(equation)));
    }
    return out.toString();
  }

  public static String of(Equation equation) {
    if (equation.parts().stream().allMatch(part -> part.label().isEmpty())) {
      return "  " + equation.whole().plain() + "\n";
    }
    String left = "  " + equation.left().plain() + " ";
    List<String> lines = new ArrayList<>();
    for (Part part : equation.parts()) {
      String sign =
          part.sign().isEmpty() ? equation.parts().size() > 1 ? "  " : "" : part.sign() + " ";
      lines.add((lines.isEmpty() ? left : " ".repeat(left.length())) + sign + part.value().plain());
    }
    if (!equation.scope().isEmpty()) {
      lines.add(lines.removeLast() + "  " + equation.scope().plain());
    }
    int width =
        lines.stream()
            .mapToInt(String::length)
            .filter(length -> length <= WIDEST_LABELLED)
            .max()
            .orElse(0);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String label = equation.parts().get(i).label();
      out.append(lines.get(i));
      out.append(
              label.isEmpty()
                  ? ""
                  : " ".repeat(Math.max(0, width - lines.get(i).length())) + "   // " + label)
          .append('\n');
    }
    return out.toString();
  }

  /** Writes formulas of a model, each on one line. Not thread-safe. */
  public static Function<Expr, String> formulas(EquationSystem system) {
    PlainNotation notation = new PlainNotation(new MathSymbols(system));
    return formula -> notation.write(formula, Notation.CHOICE);
  }

  /** The tables {@code terms}, {@code parameters} and {@code starts}. */
  public static Result tables(Model model) {
    Table.Builder terms =
        Table.builder(
            "terms",
            Table.Column.named(
                "name", "left", "sign", "term", "process", "scope", "latex", "line"));
    for (EquationGroup section : EquationGroups.of(model.system())) {
      for (Equation equation : section.equations()) {
        for (Part part : equation.parts()) {
          terms.row(
              equation.subject(),
              equation.left().plain(),
              part.sign().equals("-") ? -1 : 1,
              part.value().plain(),
              part.label(),
              equation.scope().plain(),
              part.value().latex(),
              part.place().line());
        }
      }
    }
    return Result.builder()
        .verdict("The equations of " + model.system().symbol().name() + ".")
        .table(terms.build())
        .table(table("parameters", ValueRow.parameters(model)))
        .table(table("starts", ValueRow.starts(model)))
        .build();
  }

  /** The equations, then the values of the parameters and at the start. */
  public static String of(Model model) {
    return of(EquationGroups.of(model.system()))
        + values("Parameters", ValueRow.parameters(model))
        + values("Starting values", ValueRow.starts(model));
  }

  private static String values(String title, List<ValueRow> quantities) {
    StringBuilder out = new StringBuilder(quantities.isEmpty() ? "" : "\n" + title + "\n");
    for (ValueRow quantity : quantities) {
      String unit = quantity.symbol().unit();
      out.append("  ").append(quantity.name().plain()).append(" = ").append(quantity.value());
      out.append(unit.isEmpty() ? "" : " [" + unit + "]")
          .append(quantity.isSet() ? "   // set\n" : "\n");
    }
    return out.toString();
  }

  private static Table table(String name, List<ValueRow> quantities) {
    Table.Builder table =
        Table.builder(name, Table.Column.named("name", "value", "unit", "range", "meaning"));
    for (ValueRow row : quantities) {

      table.row(
          row.name().plain(),
          Double.isNaN(row.exact()) ? row.value() : (Object) row.exact(),
          row.symbol().unit(),
          row.range(),
          row.meaning());
    }
    return table.build();
  }
}
