package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.verdicts.Population;
import org.forager.core.model.Coordinate;
import org.forager.core.system.Role;

/**
 * Derives the populations. One is a smallest set of variables that holds a consumer, stays at zero
 * once all of it is zero, and whose parts feed one another. The stages that only follow from it,
 * and the stores that its growth depends on, belong to it too.
 */
public final class PopulationFinder {
  /** A coefficient that moves by less than this share with a variable does not depend on it. */
  private static final double UNMOVED = 1e-9;

  /** A population in the making; {@code needs} are the other variables that feed it. */
  private record Group(BitSet core, BitSet members, BitSet needs, boolean open) {}

  private final TermGraph graph;
  private final Orders orders;
  private final ClosedSets closed;
  private final List<Coordinate> coordinates;
  private final List<Group> groups = new ArrayList<>();
  private final Map<String, Integer> families = new HashMap<>();
  private final Map<String, Integer> owned = new HashMap<>();

  private PopulationFinder(TermGraph graph, List<Coordinate> coordinates, Orders orders) {
    this.graph = graph;
    this.coordinates = coordinates;
    this.orders = orders;
    this.closed = new ClosedSets(graph, orders);
    for (Coordinate coordinate : coordinates) {
      families.merge(Rewriting.family(coordinate.name()), 1, Integer::sum);
      owned.merge(coordinate.owner(), 1, Integer::sum);
    }
  }

  /**
   * Finds the populations.
   *
   * @param constants from {@link TermGraph#constants}
   * @param typical the order of magnitude of each coordinate
   */
  public static PopulationStructure find(
      TermGraph graph, List<Coordinate> coordinates, double[] constants, double[] typical) {
    return new PopulationFinder(graph, coordinates, orders(graph, constants, typical)).find();
  }

  static Orders orders(TermGraph graph, double[] constants, double[] typical) {
    double[] state = new double[graph.variables.size()];
    Arrays.setAll(
        state, v -> (v < typical.length ? typical[v] : 1) * (0.7 + 0.2 * Vectors.jitter(v)));
    return new Orders(constants, state);
  }

  private PopulationStructure find() {
    BitSet taken = new BitSet();
    BitSet immigrating = new BitSet();
    immigrating.set(0, graph.coordinates);
    immigrating.andNot(closed.closable);
    immigrating.stream().filter(v -> !graph.is(v, Role.CONSUMER)).forEach(immigrating::clear);
    List<Group> loops = new ArrayList<>();
    for (int v = 0; v < graph.coordinates; v++) {
      while (graph.is(v, Role.CONSUMER) && !taken.get(v)) {
        loops.add(loopOf(v, immigrating, taken));
        taken.or(loops.getLast().core);
      }
    }
    // What feeds a loop needs fewer variables than the loop does, and so is placed before it.
    loops.sort(Comparator.comparingInt(loop -> loop.needs.cardinality()));
    loops.forEach(this::place);
    joinMates();
    groups.stream().filter(group -> !group.open).forEach(group -> addStores(group, taken));
    groups.sort(Comparator.comparingInt(group -> consumers(group.members).min().orElseThrow()));
    List<PopulationBlock> blocks = new ArrayList<>();
    BitSet alone = new BitSet();
    BitSet dividing = new BitSet();
    for (Group group : groups) {
      PopulationBlock block = block(group, blocks.size());
      blocks.add(block);
      if (block.isSimple()) {
        alone.set(block.lead());
      } else if (!group.open && divides(group.members)) {
        dividing.or(group.members);
      }
    }
    closed.closable.stream()
        .filter(v -> v < graph.coordinates && !taken.get(v) && closed.inflows(v).isEmpty())
        .forEach(alone::set);
    return new PopulationStructure(
        blocks,
        alone,
        dividing,
        IntStream.range(0, graph.coordinates).mapToObj(v -> reads(v, alone.get(v))).toList());
  }

  private IntStream consumers(BitSet variables) {
    return variables.stream().filter(v -> graph.is(v, Role.CONSUMER));
  }

  private Group loopOf(int consumer, BitSet immigrating, BitSet taken) {
    boolean open = immigrating.get(consumer);
    BitSet needs =
        open ? (BitSet) immigrating.clone() : closed.smallest(consumer, v -> areKin(consumer, v));
    BitSet free = (BitSet) needs.clone();
    free.andNot(taken);
    BitSet core = closed.loop(consumer, free);
    if (!open && core.cardinality() > 1) {
      // The infected give birth to the healthy, but can be absent without them, and so come first.
      BitSet rest = (BitSet) needs.clone();
      rest.clear(consumer);
      rest = closed.greatest(rest, rest, new BitSet());
      rest.and(core);
      OptionalInt inner = consumers(rest).findFirst();
      if (inner.isPresent()
          && !closed.smallest(inner.getAsInt(), v -> areKin(inner.getAsInt(), v)).get(consumer)) {
        return loopOf(inner.getAsInt(), immigrating, taken);
      }
    }
    needs.andNot(core);
    // What only a resource feeds has immigrants, as far as the consumers are concerned.
    open |= !needs.isEmpty() && consumers(needs).findAny().isEmpty();
    if (open) {
      needs = new BitSet();
      for (int v : core.stream().toArray()) {
        for (TermGraph.Change inflow : closed.inflows(v)) {
          needs.or(inflow.value().reads());
        }
      }
      needs.and(immigrating);
      needs.andNot(core);
    }
    return new Group(core, (BitSet) core.clone(), needs, open);
  }

  /** Whether two variables are declared as stages or elements of the same thing. */
  private boolean areKin(int a, int b) {
    return Rewriting.family(graph.variables.get(a).owner())
        .equals(Rewriting.family(graph.variables.get(b).owner()));
  }

  /** A loop that cannot sustain itself, or is another site of its one supplier, joins that. */
  private void place(Group loop) {
    List<Group> suppliers =
        groups.stream().filter(group -> group.members.intersects(loop.needs)).toList();
    int first = loop.core.nextSetBit(0);
    boolean follows =
        loop.core.cardinality() == 1
            && (!closed.selfSustaining.get(first) || isLeftAfterADelay(first));
    Predicate<Group> kin = group -> areKin(first, group.core.nextSetBit(0));
    if (suppliers.isEmpty()
        || !(suppliers.stream().allMatch(kin) || (follows && suppliers.size() == 1))) {
      groups.add(loop);
      return;
    }
    Group whole = suppliers.getFirst();
    for (Group other : suppliers.subList(1, suppliers.size())) {
      groups.remove(other);
      whole.core.or(other.core);
      whole.members.or(other.members);
      whole.needs.or(other.needs);
    }
    whole.members.or(loop.members);
    if (!follows) {
      whole.core.or(loop.core);
      loop.needs.stream().filter(whole.members::get).forEach(whole.core::set);
    }
  }

  /**
   * Joins groups that need each other and yet can grow while both are rare, as two sexes do whose
   * births are a harmonic mean. Neither could invade alone.
   */
  private void joinMates() {
    BitSet all = new BitSet();
    groups.stream().filter(group -> !group.open).forEach(group -> all.or(group.members));
    Map<Group, List<TermGraph.Change>> needy = new LinkedHashMap<>();
    for (Group group : groups) {
      BitSet others = (BitSet) all.clone();
      others.andNot(group.members);
      Orders alone = orders.as(others);
      List<TermGraph.Change> gains =
          group.core.stream()
              .boxed()
              .flatMap(v -> graph.changes.get(v).stream())
              .filter(term -> term.gain() && alone.of(term).order() > 0 && !alone.of(term).isZero())
              .toList();
      if (!group.open && !gains.isEmpty()) {
        needy.put(group, gains);
      }
    }
    List<Map.Entry<Group, List<TermGraph.Change>>> open = List.copyOf(needy.entrySet());
    for (var first : open) {
      for (var second : open) {
        Group a = first.getKey();
        Group b = second.getKey();
        if (!a.members.intersects(b.members)
            && groups.contains(a)
            && groups.contains(b)
            && isFedBy(a, first.getValue(), b)
            && isFedBy(b, second.getValue(), a)) {
          groups.remove(b);
          a.core.or(b.core);
          a.members.or(b.members);
          a.needs.or(b.needs);
        }
      }
    }
  }

  private boolean isLeftAfterADelay(int variable) {
    Orders all = orders.leniently(closed.closable);
    Orders alone = orders.as(Vectors.set(variable));
    return graph.changes.get(variable).stream()
        .anyMatch(term -> !term.gain() && alone.of(term).order() <= 0 && all.of(term).delayed());
  }

  /** Adds what vanishes with a population and yet sets its growth, as a stored nutrient does. */
  private void addStores(Group group, BitSet taken) {
    BitSet read = new BitSet();
    group.core.stream().forEach(v -> read.or(reads(v, false)));
    read.and(closed.closable);
    read.andNot(group.core);
    BitSet stores = new BitSet();
    read.stream()
        .filter(
            v ->
                (group.members.get(v) || !taken.get(v))
                    && !closed.inflows(v).isEmpty()
                    && fadesWithout(v, group.core))
        .forEach(stores::set);
    if (stores.isEmpty()) {
      return;
    }
    BitSet all = (BitSet) stores.clone();
    all.or(group.core);
    all = closed.greatest(all, stores, new BitSet());
    stores.and(all);
    Orders rare = orders.as(all);
    List<TermGraph.Change> leading =
        group.core.stream()
            .boxed()
            .flatMap(v -> graph.changes.get(v).stream())
            .filter(term -> rare.of(term).order() <= 1)
            .toList();
    for (int store : stores.stream().toArray()) {
      Orders moved = rare.moving(store);
      if (leading.stream()
          .anyMatch(
              term ->
                  rare.of(term).ratio()
                      && !(Math.abs(moved.of(term).coefficient() - rare.of(term).coefficient())
                          <= UNMOVED * Math.abs(rare.of(term).coefficient())))) {
        group.core.set(store);
        group.members.set(store);
        taken.set(store);
      }
    }
  }

  private boolean isFedBy(Group group, List<TermGraph.Change> gains, Group mate) {
    BitSet both = (BitSet) group.members.clone();
    both.or(mate.members);
    return gains.stream()
        .anyMatch(
            term ->
                term.value().reads().intersects(mate.members)
                    && orders.as(mate.members).of(term).order() > 0
                    && orders.as(both).of(term).order() <= 1);
  }

  private boolean fadesWithout(int variable, BitSet population) {
    Orders absent = orders.as(population);
    return graph.changes.get(variable).stream()
        .anyMatch(
            term ->
                term.flow() == null
                    || (absent.of(term).order() <= 0
                        && (!term.gain() || absent.of(term).coefficient() < 0)));
  }

  private boolean divides(BitSet members) {
    Orders rare = orders.as(members);
    return graph.nodes.stream()
        .anyMatch(node -> node.reads().intersects(members) && rare.of(node).ratio());
  }

  /** The variables on which a variable's change depends, through fast resources and patches too. */
  private BitSet reads(int variable, boolean perCapita) {
    BitSet reads = new BitSet();
    for (TermGraph.Change change : graph.changes.get(variable)) {
      TermGraph.Node rate = change.perCapita();
      TermGraph.Node condition = change.condition();
      if (!orders.of(change).isZero()) {
        reads.or((perCapita && rate != null ? rate : change.value()).reads());
        reads.or(condition == null ? reads : condition.reads());
      }
    }
    for (int known = -1; known < reads.cardinality(); ) {
      known = reads.cardinality();
      for (int v = reads.nextSetBit(graph.coordinates); v >= 0; v = reads.nextSetBit(v + 1)) {
        graph.changes.get(v).forEach(change -> reads.or(change.value().reads()));
      }
    }
    return reads.get(0, graph.coordinates);
  }

  private PopulationBlock block(Group group, int index) {
    Orders rare = orders.as(group.core);
    List<TermGraph.Change> terms =
        group.core.stream()
            .boxed()
            .flatMap(v -> graph.changes.get(v).stream())
            .filter(term -> rare.of(term).order() <= 1)
            .toList();
    boolean delayed = terms.stream().anyMatch(term -> rare.of(term).delayed());
    boolean simple =
        !group.open
            && group.members.cardinality() == 1
            && group.needs.isEmpty()
            && graph.changes.get(group.core.nextSetBit(0)).stream()
                .noneMatch(
                    term ->
                        term.gain()
                            && term.flow() != null
                            && term.perCapita() == null
                            && !rare.of(term).isZero());
    SortedMap<Integer, String> names = new TreeMap<>();
    consumers(group.members).forEach(v -> names.put(v, coordinates.get(v).name()));
    String owner = coordinates.get(names.firstKey()).owner();
    if (names.size() == owned.getOrDefault(owner, 0)
        && names.keySet().stream().allMatch(v -> coordinates.get(v).owner().equals(owner))) {
      names.tailMap(names.firstKey() + 1).clear();
      names.put(names.firstKey(), owner);
    }
    BitSet suppliers = (BitSet) group.needs.clone();
    suppliers.andNot(group.members);
    return new PopulationBlock(
        new Population(
            index,
            names,
            label(names.values()),
            group.members.get(0, graph.coordinates).stream().boxed().toList(),
            group.open),
        group.core,
        delayed
            ? PopulationBlock.Form.DELAYED
            : simple ? PopulationBlock.Form.SIMPLE : PopulationBlock.Form.STRUCTURED,
        suppliers.get(0, graph.coordinates),
        group.core.stream()
            .boxed()
            .flatMap(v -> closed.inflows(v).stream())
            .filter(term -> group.open && rare.of(term).order() <= 0)
            .map(TermGraph.Change::place)
            .findFirst()
            .orElse(coordinates.get(names.firstKey()).place()));
  }

  /** All of the elements of a consumer go by its name alone. */
  private String label(Collection<String> names) {
    Map<String, List<String>> byFamily =
        names.stream()
            .collect(
                Collectors.groupingBy(Rewriting::family, LinkedHashMap::new, Collectors.toList()));
    List<String> parts = new ArrayList<>();
    byFamily.forEach(
        (family, elements) -> {
          boolean all = elements.size() > 1 && elements.size() == families.getOrDefault(family, 0);
          parts.addAll(
              all
                  ? List.of(family)
                  : elements.size() > 3
                      ? List.of(elements.getFirst(), "…", elements.getLast())
                      : elements);
        });
    return String.join("+", parts);
  }
}
