package org.forager.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;

/** Chooses rows by tests such as {@code treatment=alone,day<=20}. */
public final class RowFilter {
  private static final Pattern TEST = Pattern.compile("(.+?)\\s*(!=|<=|>=|==?|<|>)\\s*(.*)");
  private static final Pattern COMMA = Pattern.compile(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

  /** A message lists at most so many of a column's values. */
  private static final int SHOWN = 12;

  /** One test of a row; {@code relation} is {@code =}, {@code !=}, {@code <} or the like. */
  public record RowTest(String column, String relation, String value) {
    @Override
    public String toString() {
      return quoted(column) + relation + quoted(value);
    }

    /** A header or a label as an option must have it. */
    public static String quoted(String text) {
      return text.matches(".*[,=<>].*") ? '"' + text + '"' : text;
    }
  }

  private RowFilter() {}

  /** Splits at commas outside quotation marks. A bare value goes with the test before it. */
  public static List<RowTest> parse(String text) {
    List<RowTest> tests = new ArrayList<>();
    for (String item : text.isBlank() ? new String[0] : COMMA.split(text, -1)) {
      Matcher parts = TEST.matcher(item.strip());
      if (parts.matches()) {
        tests.add(
            new RowTest(
                bare(parts.group(1)), parts.group(2).replace("==", "="), bare(parts.group(3))));
      } else if (!tests.isEmpty() && tests.getLast().relation().matches("!?=")) {
        tests.add(new RowTest(tests.getLast().column(), tests.getLast().relation(), bare(item)));
      } else {
        throw ForagerException.usage(
            "The option 'where' needs tests such as treatment=alone or day<=20, not '"
                + item.strip()
                + "'.");
      }
    }
    return tests;
  }

  private static String bare(String text) {
    return text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
  }

  /** The rows that pass every test, where several values for one column are alternatives. */
  static int[] rows(DataFile data, String text, List<String> notes) {
    BitSet kept = new BitSet();
    kept.set(0, data.rows());
    Map<DataColumn, BitSet> alternatives = new LinkedHashMap<>();
    for (RowTest test : parse(text)) {
      DataColumn own = data.column(test.column());
      DataColumn column = own.filledDown(notes);
      BitSet passed = new BitSet();
      IntStream.range(0, data.rows())
          .filter(predicate(data, column, test, notes))
          .forEach(passed::set);
      if (passed.isEmpty() && test.relation().matches("!?=")) {
        List<String> labels = column.labels(SHOWN + 1);
        throw data.source()
            .fault(
                "data-empty",
                "No row has '"
                    + test.value()
                    + "' in the column '"
                    + column.name()
                    + "'. It holds "
                    + labels.stream()
                        .limit(SHOWN)
                        .map(label -> "'" + label + "'")
                        .collect(Collectors.joining(", "))
                    + (labels.size() > SHOWN ? " and more." : "."));
      }
      switch (test.relation()) {
        case "=" -> alternatives.computeIfAbsent(own, absent -> new BitSet()).or(passed);
        case "!=" -> kept.andNot(passed);
        default -> kept.and(passed);
      }
    }
    alternatives.values().forEach(kept::and);
    if (kept.isEmpty()) {
      throw data.source().fault("data-empty", "No row passes all of '" + text + "'.");
    }
    return kept.stream().toArray();
  }

  /** For {@code !=}, the rows that are equal. */
  private static IntPredicate predicate(
      DataFile data, DataColumn column, RowTest test, List<String> notes) {
    boolean ordered = !test.relation().matches("!?=");
    if (!ordered && !(column.isNumeric() && Numbers.parse(test.value()).isPresent())) {
      List<String> labels = column.texts().stream().distinct().toList();
      Set<String> same =
          data.source().matches(test.value(), labels).stream()
              .map(labels::get)
              .collect(Collectors.toSet());
      List<String> others =
          labels.stream()
              .filter(
                  label ->
                      !same.contains(label)
                          && FileContext.key(label).equals(FileContext.key(test.value())))
              .toList();
      if (!others.isEmpty()) {
        notes.add(
            "In the column '"
                + column.name()
                + "', '"
                + others.getFirst()
                + "' is not taken for '"
                + test.value()
                + "'. If they are one, name both.");
      }
      return row -> same.contains(column.text(row));
    }
    double[] values;
    double limit;
    if (column.isDates()) {
      values = TimeColumns.read(data, column).since(test.value(), "where").values();
      limit = 0;
    } else {
      values = TimeLabels.fit(column) ? TimeLabels.read(column).values() : column.numbers();
      limit =
          Numbers.parse(test.value())
              .orElseThrow(
                  () ->
                      ForagerException.usage(
                          "The test '" + test + "' in the option 'where' needs a number."));
    }
    return switch (test.relation()) {
      case "<" -> row -> values[row] < limit;
      case "<=" -> row -> values[row] <= limit;
      case ">" -> row -> values[row] > limit;
      case ">=" -> row -> values[row] >= limit;
      default -> row -> values[row] == limit;
    };
  }
}
