package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.expr.Binding;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.GraphLowering;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.lowering.StateLayout;
import org.jspecify.annotations.Nullable;

/** Finds what the name of a column stands for. Thread-safe. */
public final class ColumnResolver {
  /** Where a column's value is found. */
  public enum Origin {
    STATE,
    PARAMETER,
    /** Among the results of a routine; {@link Column#group} says which. */
    FORMULA,
    GROWTH,
    LOG_GAIN
  }

  /** A column's value is at {@code index} of its origin. */
  public record Column(Origin origin, int group, int index, NameSlot entry) {}

  private final StateLayout layout;
  private final Lazy<List<String>> defaults;
  private final Lazy<List<Coordinate>> coordinates;

  /** All formulas without indices, which share their parts, and then each indexed one by itself. */
  private final List<Routine> groups = new ArrayList<>();

  private final Map<String, Column> formulas = new HashMap<>();
  private final Map<String, Column> found = new ConcurrentHashMap<>();

  ColumnResolver(FormulaGraph graph, StateLayout layout, GraphLowering lowering) {
    this.layout = layout;
    defaults = new Lazy<>(graph, this::listDefaults);
    coordinates = new Lazy<>(graph, this::listCoordinates);
    List<Output> scalars = new ArrayList<>();
    for (NameSlot entry : layout.entries()) {
      if (entry.sort() != NameSlot.Sort.FORMULA && entry.sort() != NameSlot.Sort.FIXED) {
        continue;
      }
      if (entry.extents().isEmpty()) {
        formulas.put(entry.name(), new Column(Origin.FORMULA, 0, scalars.size(), entry));
        scalars.addAll(lowering.outputs(entry));
      } else {
        groups.add(new Routine(graph, lowering.outputs(entry)));
        formulas.put(entry.name(), new Column(Origin.FORMULA, groups.size(), 0, entry));
      }
    }
    groups.addFirst(new Routine(graph, scalars));
  }

  public List<Routine> groups() {
    return groups;
  }

  public @Nullable Column find(String name) {
    Column column = found.get(name);
    if (column == null) {
      column = resolve(name);
      if (column != null) {
        found.put(name, column);
      }
    }
    return column;
  }

  /** Refuses a name that is no column, with the nearest spelling. */
  public Column get(String name) {
    Column column = find(name);
    if (column == null) {
      throw ForagerException.usage(
          "The model has no column '" + name + "'." + Spelling.hint(name, defaults()));
    }
    return column;
  }

  private @Nullable Column resolve(String name) {
    Element element = layout.element(name);
    if (element == null) {
      boolean growth = name.startsWith(Model.GROWTH);
      Element consumer =
          growth || name.startsWith(Model.LOG_GAIN)
              ? layout.element(name.substring(name.indexOf('.') + 1))
              : null;
      return consumer == null || !consumer.entry().is(Role.CONSUMER)
          ? null
          : new Column(
              growth ? Origin.GROWTH : Origin.LOG_GAIN,
              0,
              consumer.entry().state() + consumer.position(),
              consumer.entry());
    }
    NameSlot entry = element.entry();
    Column formula = formulas.get(entry.name());
    if (formula != null) {
      return new Column(
          Origin.FORMULA, formula.group(), formula.index() + element.position(), entry);
    }
    return entry.state() >= 0
        ? new Column(Origin.STATE, 0, entry.state() + element.position(), entry)
        : new Column(Origin.PARAMETER, 0, entry.given() + element.position(), entry);
  }

  /** Every resource, level, consumer, state and let, in the order of the text. */
  public List<String> defaults() {
    return defaults.get();
  }

  public List<Coordinate> coordinates() {
    return coordinates.get();
  }

  private List<Coordinate> listCoordinates() {
    List<Coordinate> all = new ArrayList<>();
    for (NameSlot entry : layout.variables()) {
      Role role = Objects.requireNonNull(entry.variable()).role();
      for (int i = 0; entry.sort() == NameSlot.Sort.COORDINATE && i < entry.size(); i++) {
        String name = layout.name(new Element(entry, i));
        all.add(
            new Coordinate(
                name,
                role,
                owner(new Element(entry, i)),
                entry.symbol().unit(),
                entry.symbol().place()));
      }
    }
    return Collections.unmodifiableList(all);
  }

  private String owner(Element element) {
    NameSlot entry = element.entry();
    Declaration declaration =
        layout.system().find(entry.is(Role.LEVEL) ? entry.owner() : entry.name()).orElseThrow();
    Symbol whole =
        declaration instanceof Declaration.Consumer consumer
            ? consumer.population()
            : declaration.symbol();
    int[] members = StateLayout.members(element);
    StringJoiner labels = new StringJoiner(",", "[", "]").setEmptyValue("");
    for (Binding index : whole.indices()) {
      labels.add(
          layout.system().set(index.set()).label(members[entry.symbol().indices().indexOf(index)]));
    }
    return whole.name().concat(labels.toString());
  }

  private List<String> listDefaults() {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : layout.system().declarations()) {
      NameSlot entry = layout.entry(declaration.name());
      for (int i = 0; entry.sort() != NameSlot.Sort.PARAMETER && i < entry.size(); i++) {
        names.add(layout.name(new Element(entry, i)));
      }
      if (declaration instanceof Declaration.Levels resource) {
        for (NameSlot level : layout.levels(resource)) {
          names.add(level.name());
        }
      }
    }
    return Collections.unmodifiableList(names);
  }

  public String unit(String name) {
    Column column = find(name);
    if (column == null) {
      NameSlot whole = layout.find(name);
      return whole == null ? "" : whole.symbol().unit();
    }
    String time = layout.system().timeUnit();
    return switch (column.origin()) {
      case GROWTH -> time.isEmpty() ? "" : "1/" + time;
      case LOG_GAIN -> "";
      default -> column.entry().symbol().unit();
    };
  }
}
