package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Op;
import org.forager.core.system.Flow;
import org.forager.engine.graph.Derivatives;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.VariableFlows.Item;
import org.forager.engine.random.PoissonPoints;
import org.jspecify.annotations.Nullable;

/**
 * Turns sources of chance into functions of the seed and the time. Each is level between the points
 * of a grid, where a run stops as at any switch, so every solver keeps its order in between.
 *
 * <p>White noise becomes the slope of a Brownian path less Itô's correction (Wong and Zakai). It is
 * a per-capita rate, so densities stay positive. The method is of first order in the grid's step,
 * for paths and for means, and exact on the grid for exponential growth.
 */
public final class ChanceLowering {
  /** How many values follow the parameters: the seed, and then the step of white noise. */
  public static final int SLOTS = 2;

  /** A random event's rate grows by less than this factor before the run stops to look at it. */
  public static final double RATE_BAND = 4;

  /** Draws of red noise in a correlation time. Its long-run variance is then 8e-5 too large. */
  private static final double RED_DRAWS = 32;

  /** Steps of white noise in a model's shortest time scale. Variances are then right to 0.5%. */
  private static final double WHITE_STEPS = 64;

  /** Makes 3 * 0.1 fall in the period that starts at 0.3. */
  private static final double ROUND_UP = 1 + 0x1p-50;

  /** Shifts the bands' edges away from round rates, at which a model might come to rest. */
  private static final double BAND_SHIFT = 1 / Math.PI;

  private record Noise(RandomSource source, FormulaNode sigma, FormulaNode step, int indices) {}

  private final FormulaGraph graph;
  private final StateLayout layout;
  private final boolean discrete;
  private final int seedSlot;
  private final Map<FormulaNode, Noise> noises = new HashMap<>();
  private final List<Output> steps = new ArrayList<>();

  ChanceLowering(FormulaGraph graph, StateLayout layout) {
    this.graph = graph;
    this.layout = layout;
    discrete = layout.system().discrete();
    seedSlot = layout.values();
  }

  /** The step that each element of each white noise asks for, at the start of a run. */
  public List<Output> steps() {
    return steps;
  }

  FormulaNode lower(RandomSource source, List<FormulaNode> arguments) {
    return switch (source) {
      case RandomSource.Driver driver -> driver(driver, arguments);
      case RandomSource.WhiteNoise noise -> white(noise, arguments);
      case RandomSource.Arrivals arrivals -> neverTrue(arrivals.rate(arguments));
    };
  }

  private FormulaNode driver(RandomSource.Driver driver, List<FormulaNode> arguments) {
    FormulaNode interval = driver.interval(arguments);
    double draws = driver.red() ? RED_DRAWS : 1;
    boolean eachStep = driver.red() && discrete;
    FormulaNode position =
        eachStep
            ? arguments.getFirst()
            : graph.multiply(
                arguments.getFirst(), graph.divide(graph.number(draws * ROUND_UP), interval));
    FormulaNode decay =
        eachStep ? graph.divide(graph.number(1), interval) : graph.number(1 / draws);
    NoiseCallee.Path path = driver.red() ? NoiseCallee.Path.RED : NoiseCallee.Path.INDEPENDENT;
    List<FormulaNode> parameters = driver.parameters(arguments);
    return graph.call(
        new QuantileCallee(driver.distribution(), -1),
        List.of(
            draw(path, driver, position, decay, arguments),
            parameters.getFirst(),
            parameters.getLast()));
  }

  private FormulaNode draw(
      NoiseCallee.Path path,
      RandomSource source,
      FormulaNode position,
      FormulaNode shape,
      List<FormulaNode> arguments) {
    List<FormulaNode> all = new ArrayList<>();
    all.add(graph.load(InputArray.PARAMETER, seedSlot));
    all.add(graph.apply(Op.FLOOR, position));
    all.add(shape);
    all.addAll(source.indices(arguments));
    return graph.call(new NoiseCallee(path, source), all);
  }

  /** In discrete time, a step multiplies the density by 1 more than this, which has the mean 0. */
  private FormulaNode white(RandomSource.WhiteNoise noise, List<FormulaNode> arguments) {
    FormulaNode step = discrete ? graph.number(1) : graph.load(InputArray.PARAMETER, seedSlot + 1);
    FormulaNode position = graph.divide(arguments.getFirst(), step);
    NoiseCallee.Path path = discrete ? NoiseCallee.Path.INDEPENDENT : NoiseCallee.Path.WHITE;
    FormulaNode sigma = noise.sigma(arguments);
    FormulaNode rate =
        graph.multiply(
            sigma, graph.subtract(draw(path, noise, position, step, arguments), half(sigma)));
    FormulaNode node = discrete ? graph.apply(Op.EXPM1, rate) : rate;
    noises.put(
        node, new Noise(noise, sigma, noise.step(arguments), noise.indices(arguments).size()));
    return node;
  }

  /** A condition that makes a run stop whenever a rate enters another band. */
  private FormulaNode neverTrue(FormulaNode rate) {
    FormulaNode least = graph.number(Math.scalb(1.0, PoissonPoints.BOTTOM));
    FormulaNode band =
        graph.add(
            graph.divide(
                graph.apply(Op.LOG, graph.apply(Op.MAX, rate, least)),
                graph.number(Math.log(RATE_BAND))),
            graph.number(BAND_SHIFT));
    return graph.apply(Op.LT, graph.apply(Op.FLOOR, band), graph.number(PoissonPoints.BOTTOM));
  }

  /** Completes the white noise among a variable's flows, which depends on the other flows. */
  VariableFlows completed(VariableFlows flows) {
    List<Item> result = new ArrayList<>(flows.items());
    for (int k = 0; k < result.size() && !noises.isEmpty(); k++) {
      Item item = flows.items().get(k);
      FormulaNode node = noiseIn(item);
      Noise noise = noises.get(node);
      if (node == null || noise == null) {
        continue;
      }
      if (discrete) {
        FormulaNode factor = graph.add(graph.number(1), node);
        // The step so far is multiplied as a whole; any later noise then multiplies that.
        for (int j = 0; j < result.size(); j++) {
          Item other = result.get(j);
          if (j < k || noiseIn(flows.items().get(j)) == null) {
            result.set(j, with(other, graph.multiply(other.value(), factor)));
          }
        }
      } else {
        result.set(k, with(item, graph.subtract(item.value(), correction(flows, item, noise))));
        steps.add(flows.output(noise.step().is(0) ? step(flows, noise) : noise.step()));
      }
    }
    return new VariableFlows(
        flows.entry(), flows.first(), flows.loops(), flows.self(), flows.next(), result);
  }

  private @Nullable FormulaNode noiseIn(Item item) {
    return !RandomSource.WhiteNoise.isIn(item.flow().rate())
        ? null
        : FormulaGraph.reachable(List.of(item.value())).reversed().stream()
            .filter(noises::containsKey)
            .findFirst()
            .orElse(null);
  }

  /** The further part of Itô's correction where sigma depends on the density itself. */
  private FormulaNode correction(VariableFlows flows, Item item, Noise noise) {
    List<FormulaNode> nodes = FormulaGraph.reachable(List.of(noise.sigma()));
    // The correction would have a term for each other density that the same noise moves.
    boolean shared =
        !noise.source().name().equals(flows.entry().name())
            || noise.indices() <= flows.entry().extents().size();
    if ((shared || !flows.loops().isEmpty())
        && nodes.stream().anyMatch(node -> isKin(flows, node) && !node.equals(flows.self()))) {
      throw ForagerException.model(
          "bad-noise",
          "The size of "
              + noise.source().phrase()
              + " may depend on the density that it moves, but not on its other stages, cells or elements.",
          noise.source().place());
    }
    FormulaNode slope =
        new Derivatives(graph, nodes, leaf -> leaf.equals(flows.self()) ? leaf : graph.number(0))
            .of(noise.sigma());
    FormulaNode perCapita = half(graph.multiply(noise.sigma(), slope));
    return item.perCapita() ? perCapita : graph.multiply(perCapita, flows.self());
  }

  /** A share of the shortest time in which the noise, a line or crowding changes the density. */
  private FormulaNode step(VariableFlows flows, Noise noise) {
    FormulaNode pace = graph.multiply(noise.sigma(), noise.sigma());
    for (Item item : flows.items()) {
      if (item.perCapita() && !isTransport(item)) {
        pace = graph.apply(Op.MAX, pace, finite(item.value()));
      }
    }
    FormulaNode change =
        graph.add(
            flows.items().stream()
                .filter(item -> !isTransport(item))
                .map(item -> flows.share(graph, item))
                .toList());
    FormulaNode slope =
        new Derivatives(
                graph,
                FormulaGraph.reachable(List.of(change)),
                leaf -> graph.number(isOwn(flows, leaf) ? 1 : 0))
            .of(change);
    return graph.divide(graph.number(1 / WHITE_STEPS), graph.apply(Op.MAX, pace, finite(slope)));
  }

  /** Exchange between cells is as fast as the cells are small, which says nothing of the noise. */
  private static boolean isTransport(Item item) {
    return item.flow().kind() == Flow.Kind.MOVEMENT;
  }

  /** Whether a node reads any part of the population that some flows belong to. */
  private boolean isKin(VariableFlows flows, FormulaNode node) {
    return node.kind() == FormulaNode.Kind.LOAD
        && node.block().source() == InputArray.STATE
        && node.block().offset() < layout.coordinates()
        && layout.variableAt(node.block().offset()).entry().owner().equals(flows.entry().owner());
  }

  private static boolean isOwn(VariableFlows flows, FormulaNode node) {
    return node.kind() == FormulaNode.Kind.LOAD
        && node.block().source() == InputArray.STATE
        && node.block().offset() >= flows.entry().state()
        && node.block().offset() < flows.entry().state() + flows.entry().size();
  }

  /** The size of a value, or 0 where it has none. */
  private FormulaNode finite(FormulaNode value) {
    FormulaNode size = graph.apply(Op.ABS, value);
    return graph.choose(
        graph.apply(Op.LT, size, graph.number(Double.MAX_VALUE)), size, graph.number(0));
  }

  private FormulaNode half(FormulaNode value) {
    return graph.multiply(graph.number(0.5), value);
  }

  private static Item with(Item item, FormulaNode value) {
    return new Item(item.flow(), item.loss(), item.perCapita(), value);
  }
}
