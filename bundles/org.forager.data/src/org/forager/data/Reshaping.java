package org.forager.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns long and sideways layouts into one column for each thing measured. */
final class Reshaping {
  private static final String VALUE_NAMES =
      "values?|counts?|density|abundance|biomass|amount|measurement|observed|observation|individuals|number|n|y";
  private static final String ROW_NAMES = "|x|unnamed:0|1|0\\.1|row(names?|number|id)?";

  /** More different labels than this are remarks or identifiers, not things measured. */
  private static final int MOST_NAMES = 5000;

  private Reshaping() {}

  /** {@code values} names the column of a long table that holds the numbers. */
  static DataFile wide(DataFile whole, Collection<String> wanted, @Nullable String values) {
    DataFile data = withoutRowNames(whole, wanted);
    Map<String, DataColumn> present = data.match(wanted);
    DataColumn key = key(data, wanted.stream().filter(name -> !present.containsKey(name)).toList());
    if (key == null) {
      return data;
    }
    if (!data.headed()) {
      return key.equals(data.columns().getFirst()) ? transposed(data) : data;
    }
    if (values != null) {
      return spread(data, key, data.column(values), wanted);
    }
    List<DataColumn> timed =
        data.columns().stream().filter(column -> TimeLabels.isLabel(column.name())).toList();
    if (timed.size() > 1) {
      return spread(stacked(data, timed), key.name(), wanted);
    }
    // A site that happens to share a name with a parameter does not make a wide file long.
    return valueColumn(data, key, present.values())
        .map(value -> spread(data, key, value, wanted))
        .orElse(data);
  }

  /** R and pandas number the rows in a first column, with no name or a made-up one. */
  private static DataFile withoutRowNames(DataFile data, Collection<String> wanted) {
    DataColumn first = data.columns().getFirst();
    boolean numbering =
        data.headed()
            && data.columns().size() > 2
            && FileContext.key(first.name()).matches(ROW_NAMES)
            && wanted.stream().noneMatch(first.name()::equalsIgnoreCase)
            && first.texts().stream().allMatch(text -> text.chars().allMatch(Character::isDigit))
            && first.texts().stream().limit(MOST_NAMES).distinct().count()
                == Math.min(data.rows(), MOST_NAMES);
    return numbering ? data.withColumns(data.columns().subList(1, data.columns().size())) : data;
  }

  /** The column of text in which the largest share of the labels are names that are sought. */
  private static @Nullable DataColumn key(DataFile data, List<String> sought) {
    Set<String> keys = sought.stream().map(FileContext::key).collect(Collectors.toSet());
    DataColumn best = null;
    double bestShare = 0;
    for (DataColumn column : data.columns()) {
      if (sought.isEmpty() || column.isNumeric() || column.isDates()) {
        continue;
      }
      List<String> labels =
          column.labels(MOST_NAMES).stream()
              .map(text -> ColumnHeading.of(text, "").name())
              .toList();
      double named =
          data.source().guessed()
              ? sought.stream()
                  .filter(name -> !data.source().matches(name, labels).isEmpty())
                  .count()
              : labels.stream().map(FileContext::key).filter(keys::contains).count();
      if (named > bestShare * labels.size()) {
        best = column;
        bestShare = named / labels.size();
      }
    }
    return best;
  }

  /** Rows such as {@code Year, 1900, 1901} and {@code Hare, 30, 47}. */
  private static DataFile transposed(DataFile data) {
    List<DataColumn> rest = data.columns().subList(1, data.columns().size());
    List<DataColumn> turned =
        IntStream.range(0, data.rows())
            .mapToObj(
                row ->
                    new DataColumn(
                        ColumnHeading.of(data.columns().getFirst().text(row), ""),
                        new LazyList<>(rest.size(), i -> rest.get(i).cells().get(row)),
                        data.source()))
            .toList();
    return new DataFile(data.source(), turned, true, data.notes());
  }

  /** Makes a long table of one with a column for each time: {@code species, Day 0, Day 3}. */
  private static DataFile stacked(DataFile data, List<DataColumn> timed) {
    int count = timed.size();
    int[] rows = IntStream.range(0, count * data.rows()).map(i -> i / count).toArray();
    List<DataCell> cells =
        new LazyList<>(rows.length, i -> timed.get(i % count).cells().get(i / count));
    List<DataColumn> columns = new ArrayList<>();
    data.columns().stream()
        .filter(column -> !timed.contains(column))
        .forEach(column -> columns.add(column.rows(rows)));
    if (timed.stream().map(DataColumn::unit).distinct().count() > 1) {
      throw data.source()
          .fault(
              "data-ambiguous", "The columns for the times differ in their units. Use one unit.");
    }
    columns.add(
        new DataColumn(
            ColumnHeading.of("t", ""),
            new LazyList<>(rows.length, i -> cells.get(i).with(timed.get(i % count).name())),
            data.source()));
    columns.add(
        new DataColumn(
            new ColumnHeading("value", "value", timed.getFirst().unit()), cells, data.source()));
    return data.withColumns(columns);
  }

  private static Optional<DataColumn> valueColumn(
      DataFile data, DataColumn key, Collection<DataColumn> known) {
    List<DataColumn> candidates =
        data.columns().stream()
            .filter(
                column -> column.isNumeric() && !column.name().isEmpty() && !known.contains(column))
            .filter(
                column ->
                    !TimeColumns.isNamedAsTime(column)
                        && !CalendarColumns.isPart(column)
                        && !DataFile.namesReplicates(column))
            .toList();
    candidates = narrowed(candidates, column -> column.labels(2).size() > 1);
    candidates =
        narrowed(candidates, column -> FileContext.key(column.name()).matches(VALUE_NAMES));
    if (candidates.size() > 1) {
      throw data.source()
          .fault(
              "data-ambiguous",
              "The column '"
                  + key.name()
                  + "' says what was measured, but the values could be in '"
                  + candidates.get(0).name()
                  + "' or '"
                  + candidates.get(1).name()
                  + "'. Call one of them 'value' or, in a fit, name it in the option 'values'.");
    }
    return candidates.stream().findFirst();
  }

  private static List<DataColumn> narrowed(List<DataColumn> columns, Predicate<DataColumn> test) {
    List<DataColumn> passed = columns.stream().filter(test).toList();
    return passed.isEmpty() ? columns : passed;
  }

  private static DataFile spread(DataFile stacked, String key, Collection<String> wanted) {
    return spread(stacked, stacked.column(key), stacked.columns().getLast(), wanted);
  }

  /** Keeps every row, so that each value keeps the labels and the deviation beside it. */
  private static DataFile spread(
      DataFile data, DataColumn key, DataColumn value, Collection<String> wanted) {
    DataColumn units =
        data.columns().stream()
            .filter(
                column -> FileContext.key(column.name()).matches("units?") && !column.isNumeric())
            .findFirst()
            .orElse(null);
    Map<String, String> spellings = new HashMap<>();
    wanted.forEach(name -> spellings.merge(FileContext.key(name), name, (one, other) -> ""));
    List<ColumnHeading> headings = new ArrayList<>();
    Map<List<String>, Integer> known = new HashMap<>();
    int[] measured = new int[data.rows()];
    for (int row = 0; row < measured.length; row++) {
      if (key.text(row).isEmpty() && !value.cells().get(row).isMissing()) {
        throw key.fault("data-layout", row, "does not say what was measured. Fill it in.");
      }
      List<String> label = List.of(key.text(row), units == null ? "" : units.text(row));
      Integer index = known.get(label);
      if (index == null) {
        ColumnHeading own = ColumnHeading.of(label.get(0), label.get(1));
        String spelled =
            wanted.contains(own.name())
                ? ""
                : spellings.getOrDefault(FileContext.key(own.name()), "");
        String name = spelled.isEmpty() ? own.name() : spelled;
        ColumnHeading heading =
            new ColumnHeading(name, name, own.unit().isEmpty() ? value.unit() : own.unit());
        if (!headings.contains(heading)) {
          if (headings.stream().anyMatch(other -> other.name().equals(name))) {
            throw key.fault(
                "data-ambiguous",
                row,
                "is in another unit than it was above. Use one unit for it.");
          }
          if (headings.size() == MOST_NAMES) {
            throw key.fault(
                "file-too-large",
                row,
                "is one name too many: a long table may have " + MOST_NAMES + ".");
          }
          headings.add(heading);
        }
        index = headings.indexOf(heading);
        known.put(label, index);
      }
      measured[row] = index;
    }
    List<DataColumn> columns = new ArrayList<>(data.columns());
    columns.removeIf(column -> column.equals(value) || column.equals(units));
    IntStream.range(0, headings.size())
        .forEach(k -> columns.add(value.part(headings.get(k), row -> measured[row] == k)));
    return data.withColumns(columns);
  }
}
