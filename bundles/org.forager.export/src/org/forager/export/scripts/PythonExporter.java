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

/** Writes a model as a Python script for SciPy. */
public final class PythonExporter implements Exporter {
  @Override
  public String fileExtension() {
    return "py";
  }

  @Override
  public String write(Model model) {
    return new Script(model, new Python()).text();
  }

  private static final class Python implements Dialect {
    private static final String RESERVED =
        "False None True and as assert async await break class continue def del elif else except finally for from global if import in is"
            + " lambda nonlocal not or pass raise return try while with yield np abs any dict float int isinstance"
            + " iter len list map max min next range set sorted str sum zip RuntimeError ValueError bool callable globals locals repr";

    @Override
    public String title() {
      return "Python";
    }

    @Override
    public String template() {
      return "script.py";
    }

    @Override
    public Set<String> reserved() {
      return Set.of(RESERVED.split(" "));
    }

    @Override
    public Pattern ownNames() {
      return Pattern.compile("(?m)^def (\\w+)|^(\\w+) = |^(?:from \\S+ )?import (\\w+)");
    }

    @Override
    public String locals() {
      return "locals()";
    }

    @Override
    public String indent() {
      return "    ";
    }

    /** Products of large integers outgrow 64 bits, and NumPy's functions then refuse them. */
    @Override
    public String finite(double value) {
      String text = Dialect.super.finite(value);
      return text.matches("-?\\d{4,}") ? text + ".0" : text;
    }

    @Override
    public String nonFinite(double value) {
      return Double.isNaN(value) ? "np.nan" : "np.inf";
    }

    @Override
    public String spelling(Op op) {
      return switch (op) {
        case POW -> "**";
        case NOT -> "not ";
        case ABS -> op.symbol();
        case ASIN, ACOS, ATAN -> "np.arc" + op.symbol().substring(1);
        default -> (op.isFunction() ? "np." : "") + op.symbol();
      };
    }

    @Override
    public String guarded(Op op) {
      return op == Op.DIV ? "np.divide" : "np.float_power";
    }

    @Override
    public String comparison(String left, Op op, String right) {
      return left + " " + op.symbol() + " " + right;
    }

    @Override
    public String extreme(Op op, List<String> values) {
      return values.size() == 2
          ? spelling(op) + "imum(" + String.join(", ", values) + ")"
          : spelling(op) + "(" + list(values) + ")";
    }

    @Override
    public String no() {
      return "False";
    }

    @Override
    public String asNumber(String truth) {
      return "float(" + truth + ")";
    }

    @Override
    public String choice(String condition, String then, String otherwise) {
      return then + " if " + condition + " else " + otherwise;
    }

    @Override
    public String remainder(String dividend, String divisor) {
      return "np.mod(" + dividend + ", " + divisor + ")";
    }

    @Override
    public String list(List<String> items) {
      return "[" + String.join(", ", items) + "]";
    }

    @Override
    public String item(String list, String position, boolean whole) {
      return list + "[" + (whole ? position : "int(" + position + ")") + " - 1]";
    }

    @Override
    public boolean indexesByPosition() {
      return false;
    }

    @Override
    public String range(String first, String last) {
      return "range(" + whole(first) + ", " + whole(last) + " + 1)";
    }

    private static String whole(String value) {
      return value.matches("-?\\d+") ? value : "int(" + value + ")";
    }

    @Override
    public String array(List<Loop> loops, String value) {
      String key = loops.stream().map(Loop::index).collect(Collectors.joining(", "));
      return "{"
          + (loops.size() > 1 ? "(" + key + ")" : key)
          + ": "
          + value
          + loops.stream().map(loop -> " " + head(loop)).collect(Collectors.joining())
          + "}";
    }

    @Override
    public String sum(Loop loop, String term) {
      return "sum(" + term + " " + head(loop) + ")";
    }

    @Override
    public String matrix(List<List<String>> rows) {
      return rows.stream()
          .map(this::list)
          .collect(Collectors.joining(",\n    ", "np.array([\n    ", ",\n], dtype=float)"));
    }

    @Override
    public String cell(String matrix, String row, String column) {
      return matrix + "[" + whole(row) + " - 1, " + whole(column) + " - 1]";
    }

    @Override
    public String interpolate(String matrix, String time) {
      return "np.interp(" + time + ", *" + matrix + ".T)";
    }

    @Override
    public String assign(String target, String value) {
      return target + " = " + value;
    }

    @Override
    public String add(String target, char sign, String value) {
      return target + " " + sign + "= " + value;
    }

    @Override
    public String append(String list, String value) {
      return list + ".append(" + value + ")";
    }

    @Override
    public String field(String record, String name) {
      return record + "[\"" + name + "\"]";
    }

    @Override
    public List<String> record(String target, Map<String, String> fields) {
      String entries =
          fields.entrySet().stream()
              .map(field -> "\n    \"" + field.getKey() + "\": " + field.getValue() + ",")
              .collect(Collectors.joining());
      return List.of(assign(target, "{" + entries + (fields.isEmpty() ? "}" : "\n}")));
    }

    @Override
    public List<String> unpack(List<String> names) {
      return List.of(
          assign(
              names.size() == 1 ? "(" + names.getFirst() + ",)" : String.join(", ", names),
              "unflatten(y).values()"));
    }

    @Override
    public String pack(List<String> values) {
      return "flatten(" + list(values) + ")";
    }

    @Override
    public String collection(List<String> items) {
      return list(items);
    }

    @Override
    public List<String> loop(Loop loop, List<String> body) {
      return Stream.concat(Stream.of(head(loop) + ":"), indented(body).stream()).toList();
    }

    @Override
    public List<String> function(String name, String arguments, List<String> body, String result) {
      return Stream.of(
              List.of("def " + name + "(" + arguments + "):"),
              indented(body),
              indented(List.of("return " + result)))
          .flatMap(List::stream)
          .toList();
    }

    @Override
    public String row() {
      return "{\"t\": t}";
    }

    private static String head(Loop loop) {
      return "for " + loop.index() + " in " + loop.set();
    }
  }
}
