package org.forager.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns long and sideways layouts into one column for each thing measured. */
final class Reshaping {
  private static final String VALUE_NAMES =
      "values?|counts?|density|abundance|biomass|amount|measurement|observed|observation|number|n|y";
  private static final int MOST_NAMES = 5000;

  private Reshaping() {}

  static DataFile wide(DataFile data, Collection<String> wanted) {
    Map<String, DataColumn> present = data.match(wanted);
    List<String> absent = wanted.stream().filter(name -> !present.containsKey(name)).toList();
    Set<String> keys = absent.stream().map(FileContext::key).collect(Collectors.toSet());
    for (DataColumn column : data.columns()) {
      if (absent.isEmpty() || column.isNumeric() || column.isDates()) {
        continue;
      }
      List<String> labels =
          column.texts().stream()
              .distinct()
              .limit(MOST_NAMES)
              .map(text -> ColumnHeading.of(text, "").name())
              .toList();
      boolean named =
          labels.stream().map(FileContext::key).anyMatch(keys::contains)
              || (data.source().guessed()
                  && absent.stream()
                      .anyMatch(name -> !data.source().matches(name, labels).isEmpty()));
      if (named) {
        if (!data.headed()) {
          return column.equals(data.columns().getFirst()) ? transposed(data) : data;
        }
        // A site that happens to share a name with a parameter does not make a wide file long.
        Optional<DataColumn> value = valueColumn(data, column, present.values());
        if (value.isPresent()) {
          return spread(data, column, value.get(), wanted);
        }
      }
    }
    return data;
  }

  /** Rows such as {@code Year, 1900, 1901} and {@code Hare, 30, 47}. */
  private static DataFile transposed(DataFile data) {
    List<DataColumn> rest = data.columns().subList(1, data.columns().size());
    List<DataColumn> turned = new ArrayList<>();
    for (int i = 0; i < data.rows(); i++) {
      int row = i;
      turned.add(
          new DataColumn(
              ColumnHeading.of(data.columns().getFirst().text(row), ""),
              rest.stream().map(column -> column.cells().get(row)).toList(),
              data.source()));
    }
    return new DataFile(data.source(), turned, true, data.notes());
  }

  private static Optional<DataColumn> valueColumn(
      DataFile data, DataColumn key, Collection<DataColumn> known) {
    List<DataColumn> numeric =
        data.columns().stream()
            .filter(
                column ->
                    column.isNumeric()
                        && !TimeColumns.isNamedAsTime(column)
                        && !column.name().isEmpty())
            .toList();
    List<DataColumn> free = numeric.stream().filter(column -> !known.contains(column)).toList();
    List<DataColumn> named =
        free.stream()
            .filter(column -> FileContext.key(column.name()).matches(VALUE_NAMES))
            .toList();
    List<DataColumn> candidates =
        named.isEmpty()
            ? free.stream()
                .filter(
                    column ->
                        !FileContext.key(column.name())
                            .matches("rep(licate)?|plot|site|block|tank|id"))
                .toList()
            : named;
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
                  + "'. Call one of them 'value'.");
    }
    return candidates.stream().findFirst();
  }

  private static DataFile spread(
      DataFile data, DataColumn key, DataColumn value, Collection<String> wanted) {
    DataColumn units =
        data.columns().stream()
            .filter(
                column -> FileContext.key(column.name()).matches("units?") && !column.isNumeric())
            .findFirst()
            .orElse(null);
    List<DataColumn> others =
        data.columns().stream()
            .filter(column -> !column.equals(key) && !column.equals(value) && !column.equals(units))
            .toList();
    Set<String> exact = new HashSet<>(wanted);
    Map<String, String> spellings = new HashMap<>();
    wanted.forEach(name -> spellings.merge(FileContext.key(name), name, (one, other) -> ""));
    Map<String, ColumnHeading> headings = new LinkedHashMap<>();
    Map<String, Map<Integer, DataCell>> spread = new HashMap<>();
    Map<List<String>, Integer> repeats = new HashMap<>();
    Map<List<String>, Integer> merged = new HashMap<>();
    List<Integer> firstRows = new ArrayList<>();
    for (int i = 0; i < data.rows(); i++) {
      int row = i;
      if (key.text(row).isEmpty() && !value.cells().get(row).isMissing()) {
        throw key.fault(
            "data-layout",
            key.cells().get(row),
            "is empty, so the row does not say what was measured.");
      }
      ColumnHeading own = ColumnHeading.of(key.text(row), units == null ? "" : units.text(row));
      String known =
          exact.contains(own.name())
              ? own.name()
              : spellings.getOrDefault(FileContext.key(own.name()), "");
      String name = known.isEmpty() ? own.name() : known;
      ColumnHeading heading =
          new ColumnHeading(name, name, own.unit().isEmpty() ? value.unit() : own.unit());
      if (!headings.computeIfAbsent(name, absent -> heading).equals(heading)) {
        throw key.fault(
            "data-ambiguous",
            key.cells().get(row),
            "is in another unit than it was above. Use one unit for it.");
      }
      // The second hare of a day shares a row with the second lynx of that day.
      List<String> occasion =
          new ArrayList<>(others.stream().map(column -> column.text(row)).toList());
      int repeat =
          repeats.merge(
              Stream.concat(occasion.stream(), Stream.of(name)).toList(), 1, Integer::sum);
      occasion.add(Integer.toString(repeat));
      if (merged.putIfAbsent(occasion, firstRows.size()) == null) {
        firstRows.add(row);
      }
      spread
          .computeIfAbsent(name, absent -> new HashMap<>())
          .put(merged.get(occasion), value.cells().get(row));
    }
    if ((long) headings.size() * firstRows.size() > TextFiles.LIMIT) {
      throw data.source()
          .fault(
              "file-too-large",
              "The column '"
                  + key.name()
                  + "' has too many different names to give each a column.");
    }
    List<DataColumn> columns = new ArrayList<>();
    others.forEach(
        column ->
            columns.add(
                new DataColumn(
                    column.heading(),
                    firstRows.stream().map(column.cells()::get).toList(),
                    data.source())));
    headings.forEach(
        (name, heading) -> {
          Map<Integer, DataCell> cells = spread.getOrDefault(name, Map.of());
          columns.add(
              new DataColumn(
                  heading,
                  IntStream.range(0, firstRows.size())
                      .mapToObj(
                          row ->
                              cells.getOrDefault(
                                  row, value.cells().get(firstRows.get(row)).with("")))
                      .toList(),
                  data.source()));
        });
    return new DataFile(data.source(), columns, true, data.notes());
  }
}
