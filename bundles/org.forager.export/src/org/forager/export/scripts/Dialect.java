package org.forager.export.scripts;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/** How one scripting language spells what {@link Script} has to say. */
interface Dialect {
  /** An index and its set, by their names in the script. */
  record Loop(String index, String set) {}

  String title();

  /**
   * The resource with the parts that are the same for every model, each under a line {@code #:
   * name}.
   */
  String template();

  /** Its keywords, and the names that the template and the formulas use. */
  Set<String> reserved();

  String indent();

  default String finite(double value) {
    return Numbers.exact(value);
  }

  String nonFinite(double value);

  /** An operator, or the name of a function. */
  String spelling(Op op);

  /**
   * The function to use for a quotient or a power of the language's own numbers, where the operator
   * would not give infinity or NaN; null if it would.
   */
  @Nullable String guarded(Op op);

  /** A comparison that is false if a side is NaN, except that {@code !=} is then true. */
  String comparison(String left, Op op, String right);

  /** The least or the greatest of two or more values; NaN if any is. */
  String extreme(Op op, List<String> values);

  String no();

  String asNumber(String truth);

  String choice(String condition, String then, String otherwise);

  String remainder(String dividend, String divisor);

  String list(List<String> items);

  /**
   * The item at a position counted from 1; {@code whole} says that it is known to be an integer.
   */
  String item(String list, String position, boolean whole);

  /** Whether an array is indexed by position from 1, and not by the members of its sets. */
  boolean indexesByPosition();

  String range(String first, String last);

  /** A function's own values by their names. */
  String locals();

  /**
   * Finds the names that the template defines or needs, as a pattern's first group that matches.
   */
  Pattern ownNames();

  default List<String> templateNames() {
    return ownNames()
        .matcher(templateText())
        .results()
        .map(
            match ->
                IntStream.rangeClosed(1, match.groupCount())
                    .mapToObj(match::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  /** An array with a value for each combination of the indices. */
  String array(List<Loop> loops, String value);

  String sum(Loop loop, String term);

  String matrix(List<List<String>> rows);

  String cell(String matrix, String row, String column);

  String interpolate(String matrix, String time);

  String assign(String target, String value);

  String add(String target, char sign, String value);

  String append(String list, String value);

  /** One of the named parts of a record. */
  String field(String record, String name);

  List<String> record(String target, Map<String, String> fields);

  /** Sets the variables from the vector {@code y}. */
  List<String> unpack(List<String> names);

  String pack(List<String> values);

  /** A list of things of any sort. */
  String collection(List<String> items);

  List<String> loop(Loop loop, List<String> body);

  List<String> function(String name, String arguments, List<String> body, String result);

  /** An empty row of results. */
  String row();

  /** A quoted string in ASCII; both languages read these escapes alike. */
  static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c ->
                quoted.append(
                    c >= ' ' && c < 127 && c != '"' && c != '\\'
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08x" : "\\u%04x", c)));
    return quoted.append('"').toString();
  }

  /** One part of the template. */
  default String part(String name) {
    Matcher match =
        Pattern.compile("(?ms)^#: " + name + "\\n(.*?)(?=^#: |\\z)").matcher(templateText());
    return match.find() ? match.group(1).strip() : "";
  }

  private String templateText() {
    try (InputStream in = Objects.requireNonNull(Dialect.class.getResourceAsStream(template()))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  default List<String> indented(List<String> lines) {
    return lines.stream().map(line -> indent() + line.replace("\n", "\n" + indent())).toList();
  }
}
