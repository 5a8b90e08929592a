package org.forager.export.scripts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.plugin.Exporter;
import org.jspecify.annotations.Nullable;

/** Writes a model as an R script for deSolve. */
public final class RExporter implements Exporter {
  @Override
  public String fileExtension() {
    return "R";
  }

  @Override
  public String write(Model model) {
    return new Script(model, new R()).text();
  }

  private static final class R implements Dialect {
    @Override
    public String title() {
      return "R";
    }

    @Override
    public String template() {
      return "script.R";
    }

    /** R keeps functions and values apart, so a value may be called {@code c} or {@code sum}. */
    @Override
    public Set<String> reserved() {
      return Set.of(
          "if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_ NA_character_ NA_complex_"
              .split(" "));
    }

    @Override
    public Pattern ownNames() {
      return Pattern.compile("(?m)^(\\w+) <- ");
    }

    @Override
    public String locals() {
      return "as.list(environment())";
    }

    @Override
    public String indent() {
      return "  ";
    }

    @Override
    public String nonFinite(double value) {
      return Double.isNaN(value) ? "NaN" : "Inf";
    }

    @Override
    public String spelling(Op op) {
      return switch (op) {
        case AND -> "&&";
        case OR -> "||";
        case NOT -> "!";
        case CEIL -> "ceiling";
        default -> op.symbol();
      };
    }

    @Override
    public @Nullable String guarded(Op op) {
      return null;
    }

    @Override
    public String comparison(String left, Op op, String right) {
      return op == Op.NE
          ? "!" + comparison(left, Op.EQ, right)
          : "isTRUE(" + left + " " + op.symbol() + " " + right + ")";
    }

    @Override
    public String extreme(Op op, List<String> values) {
      return op.symbol() + "(" + String.join(", ", values) + ")";
    }

    @Override
    public String no() {
      return "FALSE";
    }

    @Override
    public String asNumber(String truth) {
      return "as.numeric(" + truth + ")";
    }

    @Override
    public String choice(String condition, String then, String otherwise) {
      return "if (" + condition + ") " + then + " else " + otherwise;
    }

    @Override
    public String remainder(String dividend, String divisor) {
      return "(" + dividend + " %% " + divisor + ")";
    }

    @Override
    public String list(List<String> items) {
      return items.isEmpty() ? "numeric(0)" : "c(" + String.join(", ", items) + ")";
    }

    @Override
    public String item(String list, String position, boolean whole) {
      return list + "[" + position + "]";
    }

    @Override
    public boolean indexesByPosition() {
      return true;
    }

    @Override
    public String range(String first, String last) {
      return "members_of(" + first + ", " + last + ")";
    }

    @Override
    public String array(List<Loop> loops, String value) {
      return "over("
          + loops.stream().map(Loop::set).collect(Collectors.joining(", "))
          + ", each = function("
          + loops.stream().map(Loop::index).collect(Collectors.joining(", "))
          + ") "
          + value
          + ")";
    }

    @Override
    public String sum(Loop loop, String term) {
      return "sum(vapply(" + loop.set() + ", function(" + loop.index() + ") " + term + ", 0))";
    }

    @Override
    public String matrix(List<List<String>> rows) {
      return rows.stream()
          .map(row -> String.join(", ", row))
          .collect(
              Collectors.joining(
                  ",\n  ", "matrix(c(\n  ", "\n), nrow = " + rows.size() + ", byrow = TRUE)"));
    }

    @Override
    public String cell(String matrix, String row, String column) {
      return matrix + "[" + row + ", " + column + "]";
    }

    @Override
    public String interpolate(String matrix, String time) {
      return "approx(" + matrix + ", xout = " + time + ", rule = 2)$y";
    }

    @Override
    public String assign(String target, String value) {
      return target + " <- " + value;
    }

    @Override
    public String add(String target, char sign, String value) {
      return assign(target, target + " " + sign + " " + value);
    }

    @Override
    public String append(String list, String value) {
      return assign(list, "c(" + list + ", " + value + ")");
    }

    @Override
    public String field(String record, String name) {
      return record + "$" + name;
    }

    @Override
    public List<String> record(String target, Map<String, String> fields) {
      String entries =
          fields.entrySet().stream()
              .map(field -> "\n  " + field.getKey() + " = " + field.getValue())
              .collect(Collectors.joining(","));
      return List.of(assign(target, "list(" + entries + (fields.isEmpty() ? ")" : "\n)")));
    }

    @Override
    public List<String> unpack(List<String> names) {
      return List.of("list2env(unflatten(y), environment())  # " + String.join(", ", names));
    }

    @Override
    public String pack(List<String> values) {
      return list(values);
    }

    @Override
    public String collection(List<String> items) {
      return "list(" + String.join(", ", items) + ")";
    }

    @Override
    public List<String> loop(Loop loop, List<String> body) {
      return braced("for (" + loop.index() + " in " + loop.set() + ")", body);
    }

    @Override
    public List<String> function(String name, String arguments, List<String> body, String result) {
      return braced(
          assign(name, "function(" + arguments + ")"),
          Stream.concat(body.stream(), Stream.of(result)).toList());
    }

    @Override
    public String row() {
      return "c(t = t)";
    }

    private List<String> braced(String head, List<String> body) {
      return Stream.of(List.of(head + " {"), indented(body), List.of("}"))
          .flatMap(List::stream)
          .toList();
    }
  }
}
