package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.analysis.Context;

/**
 * Splits mean growth along an attractor by letting its factors vary alone, independently and
 * together (Ellner, Snyder, Adler and Hooker 2019). Not thread-safe.
 */
final class FluctuationSplit {
  /** The factor that holds the mix of a population's stages or places. */
  static final String STRUCTURE = "structure";

  /** With more factors than this the pairs are too many to read, so a set counts as one factor. */
  private static final int MOST_FACTORS = 6;

  /** Two factors are made independent by about this many pairings of their rows. */
  private static final int PAIRINGS = 1 << 17;

  /** A long run is cut into this many batches, whose means are nearly independent. */
  private static final int BATCHES = 32;

  private static final double STANDARD_ERRORS = 3;

  /** An input that swings by less than this share of itself shows only the solver's error. */
  private static final double STILL = 1e-7;

  /** The rows at which it is tried whether growth reads an input. */
  private static final int TRIALS = 37;

  /** Inputs that vary as one. */
  private record Factor(String name, int[] inputs) {}

  private final GrowthProbe probe;
  private final Context context;
  private final double[][] values;
  private final double[] means;
  private final int rows;
  private final List<Factor> factors = new ArrayList<>();
  private final List<String> omitted = new ArrayList<>();

  FluctuationSplit(GrowthProbe probe, List<String> asked, Context context) {
    this.probe = probe;
    this.context = context;
    this.values = probe.tour().values();
    this.rows = probe.tour().rows();
    this.means = Arrays.stream(values).mapToDouble(FluctuationSplit::mean).toArray();
    int[] acting =
        IntStream.range(0, means.length)
            .filter(
                i ->
                    varies(i) && IntStream.range(0, probe.populations()).anyMatch(k -> reads(k, i)))
            .toArray();
    if (asked.isEmpty()) {
      List<Factor> single = grouped(acting, name -> name);
      factors.addAll(single.size() <= MOST_FACTORS ? single : grouped(acting, Rewriting::family));
    } else {
      asked.forEach(name -> factors.add(factor(name)));
      Arrays.stream(acting)
          .filter(i -> asked.stream().noneMatch(name -> covers(name, i)))
          .mapToObj(i -> Rewriting.family(name(i)))
          .distinct()
          .forEach(omitted::add);
    }
  }

  /** What varies and acts on growth, but is not among the factors. */
  List<String> omitted() {
    return omitted;
  }

  private String name(int input) {
    String name = probe.inputs().get(input);
    return name.startsWith(GrowthProbe.COPY) ? STRUCTURE : name;
  }

  private boolean covers(String factor, int input) {
    String name = name(input);
    return name.equals(factor) || name.startsWith(factor + "[") || name.startsWith(factor + ".");
  }

  private Factor factor(String name) {
    int[] inputs = IntStream.range(0, means.length).filter(i -> covers(name, i)).toArray();
    if (inputs.length == 0) {
      List<String> names = IntStream.range(0, means.length).mapToObj(this::name).toList();
      throw ForagerException.usage(
          "A factor is a variable, a let or a random driver, and '"
              + name
              + "' is none of these."
              + Spelling.hint(name, names));
    }
    for (Factor other : factors) {
      if (Arrays.stream(inputs).anyMatch(i -> covers(other.name, i))) {
        throw ForagerException.usage(
            "The factors '" + other.name + "' and '" + name + "' overlap. Give each only once.");
      }
    }
    return new Factor(name, inputs);
  }

  private List<Factor> grouped(int[] inputs, UnaryOperator<String> group) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    Arrays.stream(inputs)
        .forEach(
            i -> groups.computeIfAbsent(group.apply(name(i)), key -> new ArrayList<>()).add(i));
    return groups.entrySet().stream()
        .map(each -> new Factor(each.getKey(), each.getValue().stream().mapToInt(i -> i).toArray()))
        .toList();
  }

  private boolean varies(int input) {
    return Arrays.stream(values[input])
        .anyMatch(value -> Math.abs(value - means[input]) > STILL * Math.abs(means[input]));
  }

  private boolean reads(int population, int input) {
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] state = row(trial * rows / TRIALS);
      double growth = probe.growth(population, state);
      state[input] = means[input];
      if (probe.growth(population, state) != growth) {
        return true;
      }
    }
    return false;
  }

  private double[] row(int row) {
    double[] state = new double[means.length];
    Arrays.setAll(state, i -> values[i][row]);
    return state;
  }

  /** The contributions to the growth of the probe's first population. */
  List<GrowthTerm> split() {
    List<Part> parts = parts(0);
    int residents = probe.populations() - 1;
    for (int k = 1; k <= residents; k++) {
      List<Part> theirs = parts(k);
      for (int p = 0; p < parts.size(); p++) {
        add(parts.get(p).growth, -1.0 / residents, theirs.get(p).growth);
      }
    }
    List<GrowthTerm> terms = new ArrayList<>();
    for (Part part : parts) {
      terms.add(new GrowthTerm(part.name, part.meaning, mean(part.growth), error(part.growth)));
    }
    if (!probe.tour().closed()) {
      // The means of the factors are themselves estimates, and the first term rests on them.
      GrowthTerm first = terms.getFirst();
      terms.set(0, new GrowthTerm(first.name(), first.meaning(), first.value(), errorOfMean()));
    }
    return terms;
  }

  /** A term's growth at each row. */
  private record Part(String name, String meaning, double[] growth) {}

  private List<Part> parts(int k) {
    double[] base = new double[rows];
    Arrays.fill(base, probe.growth(k, means.clone()));
    List<Part> parts = new ArrayList<>();
    parts.add(new Part(GrowthTerm.MEAN, "growth in average conditions", base));
    List<double[]> alone = new ArrayList<>();
    for (Factor factor : factors) {
      alone.add(add(series(k, factor, factor, 0), -1, base));
      parts.add(
          new Part(
              "var(" + factor.name + ")",
              "relative nonlinearity in " + factor.name,
              alone.getLast()));
    }
    List<Part> covariances = new ArrayList<>();
    for (int a = 0; a < factors.size(); a++) {
      for (int b = a + 1; b < factors.size(); b++) {
        Factor one = factors.get(a);
        Factor other = factors.get(b);
        double[] joint = new double[rows];
        double[] together = new double[rows];
        if (Stream.of(one, other)
            .allMatch(each -> Arrays.stream(each.inputs).anyMatch(i -> reads(k, i)))) {
          double[] single = add(base.clone(), 1, alone.get(a));
          joint = independent(k, one, other, alone.get(b));
          add(joint, -1, single);
          together = add(add(series(k, one, other, 0), -1, single), -1, alone.get(b));
          add(together, -1, joint);
        }
        String pair = "(" + one.name + "," + other.name + ")";
        String both = one.name + " and " + other.name;
        parts.add(new Part("joint" + pair, "the independent variation of " + both, joint));
        covariances.add(
            new Part(
                "cov" + pair,
                (one.name.equals(STRUCTURE) || other.name.equals(STRUCTURE)
                        ? "the covariance of "
                        : "the storage effect of ")
                    + both,
                together));
      }
    }
    parts.addAll(covariances);
    double[] rest = new double[rows];
    Arrays.setAll(rest, row -> probe.growth(k, row(row)));
    parts.forEach(part -> add(rest, -1, part.growth));
    parts.add(new Part(GrowthTerm.REST, GrowthTerm.rest(0, 0).meaning(), rest));
    return parts;
  }

  /** Growth with the second factor shifted in time by all amounts, less what it adds alone. */
  private double[] independent(int k, Factor one, Factor other, double[] otherAlone) {
    int shifts = Math.min(rows, PAIRINGS / rows);
    double[] growth = new double[rows];
    for (int s = 0; s < shifts; s++) {
      // Over a period, no shift is one of the equally likely ones; in a long run it is not.
      int shift = probe.tour().closed() ? s * rows / shifts : (s + 1) * rows / (2 * shifts + 1);
      double[] shifted = series(k, one, other, shift);
      for (int row = 0; row < rows; row++) {
        growth[row] += (shifted[row] - otherAlone[(row + shift) % rows]) / shifts;
      }
    }
    return growth;
  }

  /** Growth at each row, where two factors vary and the second is some rows ahead. */
  private double[] series(int k, Factor one, Factor other, int shift) {
    context.checkCancelled();
    double[] state = means.clone();
    double[] growth = new double[rows];
    for (int row = 0; row < rows; row++) {
      for (int i : one.inputs) {
        state[i] = values[i][row];
      }
      for (int i : other.inputs) {
        state[i] = values[i][(row + shift) % rows];
      }
      growth[row] = probe.growth(k, state);
    }
    return growth;
  }

  private static double[] add(double[] sum, double factor, double[] more) {
    Arrays.setAll(sum, row -> sum[row] + factor * more[row]);
    return sum;
  }

  private static double mean(double[] series) {
    return Arrays.stream(series).sum() / series.length;
  }

  private double[] batches(double[] series) {
    int size = rows / BATCHES;
    return IntStream.range(0, BATCHES)
        .mapToDouble(b -> Arrays.stream(series, b * size, (b + 1) * size).sum() / size)
        .toArray();
  }

  private double error(double[] series) {
    if (!probe.tour().closed()) {
      return spread(batches(series));
    }
    // The few steps of a cycle in discrete time are all there is.
    return rows < PAIRINGS / rows
        ? 0
        : Math.abs(
            IntStream.range(0, rows / 2).mapToDouble(row -> series[2 * row]).sum() * 2 / rows
                - mean(series));
  }

  private double errorOfMean() {
    List<double[]> batched = Arrays.stream(values).map(this::batches).toList();
    double[] contrast = new double[BATCHES];
    for (int b = 0; b < BATCHES; b++) {
      int batch = b;
      double[] state = batched.stream().mapToDouble(input -> input[batch]).toArray();
      contrast[b] =
          probe.growth(0, state)
              - IntStream.range(1, probe.populations())
                  .mapToDouble(k -> probe.growth(k, state))
                  .average()
                  .orElse(0);
    }
    return spread(contrast);
  }

  private static double spread(double[] batches) {
    double mean = mean(batches);
    double squares = Arrays.stream(batches).map(each -> (each - mean) * (each - mean)).sum();
    return STANDARD_ERRORS * Math.sqrt(squares / (BATCHES - 1) / BATCHES);
  }
}
