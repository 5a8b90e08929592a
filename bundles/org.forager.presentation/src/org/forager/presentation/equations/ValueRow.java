package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.Symbol;

/**
 * A row of the table of parameters or of starting values.
 *
 * @param value one number, or those of the first elements with how many there are
 * @param exact the value in full if it has no indices, and otherwise NaN
 * @param isSet whether a scenario or a setting has replaced what the text says
 */
public record ValueRow(
    Symbol symbol, MathText name, String value, double exact, String range, boolean isSet) {
  private static final int DIGITS = 10;
  private static final int LISTED = 8;

  public static List<ValueRow> parameters(Model model) {
    FormulaWriter writer = new FormulaWriter(model.system());
    return model.system().all(Declaration.Parameter.class).stream()
        .map(parameter -> of(model, writer, parameter.symbol(), range(model, parameter)))
        .toList();
  }

  /** Of every variable that starts from a number. */
  public static List<ValueRow> starts(Model model) {
    FormulaWriter writer = new FormulaWriter(model.system());
    return model.system().equations().variables().stream()
        .filter(
            variable ->
                !variable.fast()
                    && (variable.start() != null || model.settings().containsKey(variable.name())))
        .map(variable -> of(model, writer, variable.symbol(), ""))
        .toList();
  }

  /** Its documentation on one line. */
  public String meaning() {
    return ((isSet ? "(set) " : "") + symbol.documentation()).replaceAll("\\s+", " ").strip();
  }

  private static String range(Model model, Declaration.Parameter parameter) {
    Declaration.Range range = parameter.range();
    if (range == null) {
      return "";
    }
    return Stream.of(range.low(), range.high())
        .map(
            end ->
                Exprs.contains(end, Expr.Index.class::isInstance)
                    ? new FormulaWriter(model.system()).write(end).plain()
                    : Numbers.rounded(model.evaluate(end), DIGITS))
        .collect(Collectors.joining(" .. "));
  }

  private static ValueRow of(Model model, FormulaWriter writer, Symbol symbol, String range) {
    Constants constants = new Constants(model.system());
    List<int[]> sets =
        symbol.indices().stream().map(over -> constants.members(over.set())).toList();
    long count = sets.stream().mapToLong(set -> set.length).reduce(1, (a, b) -> a * b);
    List<String> values = new ArrayList<>();
    for (int element = 0; element < Math.min(count, LISTED); element++) {
      double[] subscripts = new double[sets.size()];
      for (int k = sets.size() - 1, rest = element; k >= 0; rest /= sets.get(k).length, k--) {
        subscripts[k] = sets.get(k)[rest % sets.get(k).length];
      }
      values.add(
          Numbers.rounded(
              model.value(constants.element(symbol, subscripts)), count == 1 ? DIGITS : 4));
    }
    String value =
        String.join(", ", values) + (count > LISTED ? ", ... (" + count + " values)" : "");
    boolean isSet =
        model.settings().keySet().stream()
            .anyMatch(name -> name.equals(symbol.name()) || name.startsWith(symbol.name() + "["));
    return new ValueRow(
        symbol,
        writer.write(symbol.ref()),
        value,
        sets.isEmpty() ? model.value(symbol.name()) : Double.NaN,
        range,
        isSet);
  }
}
