package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Limits;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.lowering.NameSlot.Sort;
import org.jspecify.annotations.Nullable;

/** Gives each name of a model its place among the parameters and in {@code x}. Immutable. */
public final class StateLayout {
  /** The values of all parameters and starts together. */
  private static final int VALUE_LIMIT = 20_000_000;

  /** The elements of one variable. */
  private static final int VARIABLE_LIMIT = 1_000_000;

  private final EquationSystem system;
  private final Map<String, IndexRange> sets = new HashMap<>();
  private final Map<String, NameSlot> entries = new LinkedHashMap<>();
  private final List<NameSlot> variables = new ArrayList<>();
  private final List<LevelFractions> fractions = new ArrayList<>();
  private final int coordinates;
  private final int solved;
  private int values;
  private int width;

  public StateLayout(EquationSystem system) {
    this.system = system;
    Constants constants = new Constants(system);
    for (IndexSet set : system.sets()) {
      int[] members = constants.members(set.symbol().name());
      sets.put(
          set.symbol().name(),
          new IndexRange(members.length == 0 ? 1 : members[0], members.length));
    }
    for (Declaration declaration : system.declarations()) {
      if (declaration instanceof Declaration.Parameter parameter) {
        add(parameter.symbol(), Sort.PARAMETER, null, parameter.value());
      }
    }
    addVariables(Sort.COORDINATE);
    coordinates = width;
    addVariables(Sort.FAST);
    solved = width;
    addVariables(Sort.PATCHES);
    for (Declaration declaration : system.declarations()) {
      if (declaration instanceof Declaration.Levels resource && !resource.fast()) {
        fractions.add(new LevelFractions(resource.symbol(), levels(resource)));
      }
    }
    for (Declaration.Let formula : system.equations().formulas()) {
      boolean fixed = system.find(formula.name()).orElse(null) instanceof Declaration.Consumer;
      add(formula.symbol(), fixed ? Sort.FIXED : Sort.FORMULA, null, formula.value());
    }
  }

  private void addVariables(Sort wanted) {
    for (Variable variable : system.equations().variables()) {
      Sort sort =
          variable.role() == Role.PATCHES
              ? Sort.PATCHES
              : variable.fast() ? Sort.FAST : Sort.COORDINATE;
      if (sort == wanted) {
        variables.add(add(variable.symbol(), sort, variable, variable.start()));
      }
    }
  }

  private NameSlot add(
      Symbol symbol, Sort sort, @Nullable Variable variable, @Nullable Expr definition) {
    List<IndexRange> extents = new ArrayList<>();
    for (Binding index : symbol.indices()) {
      extents.add(extent(index.set()));
    }
    Limits.checkElements(
        (double) IndexRange.count(extents),
        variable == null ? VALUE_LIMIT : VARIABLE_LIMIT,
        symbol);
    int size = (int) IndexRange.count(extents);
    NameSlot entry =
        new NameSlot(
            symbol,
            sort,
            variable,
            definition,
            extents,
            size,
            sort == Sort.FORMULA ? -1 : values,
            variable == null ? -1 : width);
    values += sort == Sort.FORMULA ? 0 : sort == Sort.FIXED ? 2 * size : size;
    width += variable == null ? 0 : size;
    Limits.checkElements(values, VALUE_LIMIT, system.symbol());
    entries.put(symbol.name(), entry);
    return entry;
  }

  public EquationSystem system() {
    return system;
  }

  public IndexRange extent(String set) {
    return Objects.requireNonNull(sets.get(set), set);
  }

  /** Parameters, then variables in the order of {@code x}, then formulas. */
  public Collection<NameSlot> entries() {
    return entries.values();
  }

  /** Coordinates, fast resources and the means of patches, in the order of {@code x}. */
  public List<NameSlot> variables() {
    return variables;
  }

  public NameSlot entry(String name) {
    return Objects.requireNonNull(entries.get(name), name);
  }

  /** The entry with exactly this name, without subscripts. */
  public @Nullable NameSlot find(String name) {
    return entries.get(name);
  }

  /** The levels of a resource, which are neighbours in {@code x}. */
  public List<NameSlot> levels(Declaration.Levels resource) {
    List<NameSlot> levels = new ArrayList<>();
    for (Declaration.Level level : resource.levels()) {
      levels.add(entry(level.symbol().name()));
    }
    return levels;
  }

  /** The resources in levels that are not fast. */
  public List<LevelFractions> fractions() {
    return fractions;
  }

  /** How many entries of {@code x} are coordinates. */
  public int coordinates() {
    return coordinates;
  }

  /** Where the fast resources, which follow the coordinates, end. */
  public int solved() {
    return solved;
  }

  /** Where the variables end. The slots of delays and patches follow. */
  public int width() {
    return width;
  }

  /** The length of the array of parameters. */
  public int values() {
    return values;
  }

  /** The variable at a position of {@code x}. */
  public Element variableAt(int index) {
    for (NameSlot entry : variables) {
      if (index < entry.state() + entry.size()) {
        return new Element(entry, index - entry.state());
      }
    }
    throw new IndexOutOfBoundsException(index);
  }

  /** The single value that a name such as {@code K} or {@code N[topi]} stands for, if any. */
  public @Nullable Element element(String name) {
    NameSlot whole = entries.get(name);
    if (whole != null) {
      return whole.extents().isEmpty() ? new Element(whole, 0) : null;
    }
    int open = name.lastIndexOf('[');
    NameSlot entry = open < 0 || !name.endsWith("]") ? null : entries.get(name.substring(0, open));
    if (entry == null) {
      return null;
    }
    String[] labels = name.substring(open + 1, name.length() - 1).split(",", -1);
    if (labels.length != entry.extents().size()) {
      return null;
    }
    int position = 0;
    for (int i = 0; i < labels.length; i++) {
      List<String> named = set(entry, i).members();
      String label = labels[i].strip();
      double member =
          named.isEmpty() ? Numbers.parse(label).orElse(Double.NaN) : named.indexOf(label) + 1;
      IndexRange extent = entry.extents().get(i);
      if (!extent.contains(member)) {
        return null;
      }
      position = position * extent.size() + extent.position(member);
    }
    return new Element(entry, position);
  }

  /** The member of each of its sets that an element is at. */
  public static int[] members(Element element) {
    List<IndexRange> extents = element.entry().extents();
    int[] members = new int[extents.size()];
    for (int i = members.length - 1, rest = element.position(); i >= 0; i--) {
      members[i] = extents.get(i).first() + rest % extents.get(i).size();
      rest /= extents.get(i).size();
    }
    return members;
  }

  public String name(Element element) {
    int[] members = members(element);
    if (members.length == 0) {
      return element.entry().name();
    }
    StringJoiner name = new StringJoiner(",", element.entry().name().concat("["), "]");
    for (int i = 0; i < members.length; i++) {
      name.add(set(element.entry(), i).label(members[i]));
    }
    return name.toString();
  }

  private IndexSet set(NameSlot entry, int dimension) {
    return system.set(entry.symbol().indices().get(dimension).set());
  }
}
