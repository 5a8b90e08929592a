package org.forager.ui.analysis.internal.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.DataDisplay;
import org.forager.data.DataFile;
import org.forager.data.RowFilter.RowTest;
import org.forager.ui.analysis.internal.data.ColumnRole.Purpose;

/** What is chosen in the preview of a data file, and the options of a fit that say the same. */
final class DataChoices {
  private final Model model;
  private final LoadedData data;

  /** The role of each named column, in the order of the file. */
  final Map<DataColumn, ColumnRole> roles = new LinkedHashMap<>();

  /** In a long table, the model's name for a label, if it has one. */
  final Map<String, String> names = new LinkedHashMap<>();

  /** The groups of rows that are left out, and the limits of time. */
  final Set<RowTest> tests = new LinkedHashSet<>();

  /** The label of the experiments in which each consumer lived by itself, or an empty string. */
  String alone = "";

  /** Starts with what the headers and labels suggest. */
  DataChoices(Model model, LoadedData data) {
    this.model = model;
    this.data = data;
    DataFile file = data.file();
    file.columns().stream()
        .filter(column -> !column.name().isEmpty())
        .forEach(column -> roles.put(column, ColumnRole.UNUSED));
    data.time().forEach(column -> roles.replace(column, ColumnRole.of(Purpose.TIME)));
    try {
      file.match(Stream.concat(model.columns().stream(), model.settable().stream()).toList())
          .forEach(
              (name, column) -> {
                if (data.numeric().contains(column)) {
                  roles.put(
                      column,
                      new ColumnRole(
                          model.columns().contains(name) ? Purpose.MEASURES : Purpose.SETS, name));
                }
              });
      for (DataColumn column : roles.keySet()) {
        if (namesColumn().isEmpty()
            && with(Purpose.MEASURES).isEmpty()
            && !column.isNumeric()
            && labels(column).stream().anyMatch(label -> likelyName(label).isPresent())) {
          setRole(column, ColumnRole.of(Purpose.NAMES));
        }
      }
      if (namesColumn().isPresent()) {
        List<DataColumn> kept = file.wide(List.copyOf(names.keySet())).columns();
        data.numeric().stream()
            .filter(column -> !kept.contains(column))
            .reduce((first, last) -> last)
            .ifPresent(column -> roles.put(column, ColumnRole.of(Purpose.VALUES)));
      }
    } catch (ForagerException ambiguous) {
      // What could be read in two ways is left for the user to choose; the preview tells of it.
      return;
    }
  }

  static List<String> labels(DataColumn column) {
    return column.labels(DataDisplay.MOST_GROUPS);
  }

  private Optional<String> modelName(String label) {
    return model.columns().stream()
        .filter(label::equals)
        .findFirst()
        .or(() -> model.columns().stream().filter(label::equalsIgnoreCase).findFirst());
  }

  /** The user sees what is offered, so one word may do: "Paramecium aurelia" for aurelia. */
  private Optional<String> likelyName(String label) {
    List<String> found =
        Stream.of(label.split("[ ._]+"))
            .flatMap(word -> modelName(word).stream())
            .distinct()
            .toList();
    return modelName(label)
        .or(() -> found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty());
  }

  boolean measuresAnything() {
    return !with(Purpose.MEASURES).isEmpty() || (namesColumn().isPresent() && !names.isEmpty());
  }

  /** The roles that a column could have. */
  List<ColumnRole> offers(DataColumn column) {
    List<ColumnRole> offers =
        new ArrayList<>(
            List.of(ColumnRole.UNUSED, ColumnRole.of(Purpose.TIME), ColumnRole.of(Purpose.LABEL)));
    if (!column.isNumeric()) {
      offers.add(ColumnRole.of(Purpose.NAMES));
      return offers;
    }
    model.columns().forEach(name -> offers.add(new ColumnRole(Purpose.MEASURES, name)));
    Stream.of(Purpose.VALUES, Purpose.DEVIATION, Purpose.TRIALS)
        .map(ColumnRole::of)
        .forEach(offers::add);
    model.settable().forEach(name -> offers.add(new ColumnRole(Purpose.SETS, name)));
    return offers;
  }

  /** A role that only one column can have is taken from any other. */
  void setRole(DataColumn column, ColumnRole role) {
    if (!Set.of(Purpose.UNUSED, Purpose.MEASURES, Purpose.LABEL).contains(role.purpose())) {
      roles.replaceAll((other, had) -> had.equals(role) ? ColumnRole.UNUSED : had);
    }
    roles.put(column, role);
    if (role.purpose() == Purpose.NAMES) {
      names.clear();
      labels(column).forEach(label -> likelyName(label).ifPresent(name -> names.put(label, name)));
    }
    alone = experimentLabels().contains(alone) ? alone : "";
  }

  List<DataColumn> with(Purpose purpose) {
    return roles.keySet().stream()
        .filter(column -> roles.getOrDefault(column, ColumnRole.UNUSED).purpose() == purpose)
        .toList();
  }

  Optional<DataColumn> namesColumn() {
    return with(Purpose.NAMES).stream().findFirst();
  }

  List<String> experimentLabels() {
    return with(Purpose.LABEL).stream()
        .flatMap(column -> labels(column).stream())
        .distinct()
        .toList();
  }

  /** Written as on the command line. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    List<String> conditions = new ArrayList<>();
    List<String> pairs = new ArrayList<>();
    Set<String> paired = new HashSet<>();
    roles.forEach(
        (column, role) -> {
          switch (role.purpose()) {
            case MEASURES, SETS -> {
              paired.add(role.name());
              // A replicate needs naming even if it is spelled as the model's name.
              if (!column.name().equals(role.name())
                  || roles.values().stream().filter(role::equals).count() > 1) {
                pairs.add(pair(role.name(), column.name()));
              }
              if (role.purpose() == Purpose.SETS) {
                conditions.add(role.name());
              }
            }
            case LABEL -> conditions.add(column.name());
            case VALUES -> options.put("values", column.name());
            case DEVIATION -> options.put("sd", RowTest.quoted(column.name()));
            case TRIALS ->
                options.putAll(
                    Map.of("trials", RowTest.quoted(column.name()), "error", "binomial"));
            case UNUSED, TIME, NAMES -> {}
          }
        });
    if (namesColumn().isPresent()) {
      names.forEach(
          (label, name) -> {
            paired.add(name);
            if (!label.equals(name) || names.values().stream().filter(name::equals).count() > 1) {
              pairs.add(pair(name, label));
            }
          });
    }
    // What a fit would pair by itself, but the user has not.
    Stream.concat(
            roles.keySet().stream().map(DataColumn::name),
            namesColumn().stream().flatMap(column -> labels(column).stream()))
        .flatMap(text -> modelName(text).stream())
        .filter(paired::add)
        .forEach(name -> pairs.add(name + "="));
    List<DataColumn> time = with(Purpose.TIME);
    if (!Set.copyOf(time).equals(Set.copyOf(data.time())) && time.size() == 1) {
      options.put("time", time.getFirst().name());
    }
    options.put("columns", String.join(",", pairs));
    options.put("conditions", String.join(",", conditions));
    options.put("alone", alone);
    options.put("where", where());
    options.values().removeIf(String::isEmpty);
    return options;
  }

  private static String pair(String name, String header) {
    return name + "=" + RowTest.quoted(header);
  }

  /** Names the groups that are kept, where those are no more than the ones left out. */
  private String where() {
    List<RowTest> written = new ArrayList<>(tests);
    for (DataColumn column : data.groupings()) {
      List<RowTest> out =
          labels(column).stream().map(label -> new RowTest(column.name(), "!=", label)).toList();
      List<RowTest> kept = out.stream().filter(test -> !tests.contains(test)).toList();
      if (!kept.isEmpty() && 2 * kept.size() <= out.size()) {
        written.removeAll(out);
        kept.forEach(test -> written.add(new RowTest(test.column(), "=", test.value())));
      }
    }
    return written.stream().map(RowTest::toString).collect(Collectors.joining(","));
  }
}
