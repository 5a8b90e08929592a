package org.forager.analysis.ensemble;

import java.util.Arrays;

/**
 * The mean, spread and quantiles of a stream of values, in fixed memory. The first values are kept,
 * and give exact quantiles. They then become the edges of a histogram that counts the values on
 * each edge and between each two, so a value that recurs, such as 0, stays exact.
 */
final class SampleSummary {
  private final int capacity;
  private double[] edges = new double[4];
  private int edgeCount;

  /** Below the first edge, on it, between it and the next, and so on; empty while all are kept. */
  private int[] tallies = {};

  private int count;
  private double mean;
  private double squares;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  SampleSummary(int capacity) {
    this.capacity = capacity;
  }

  int count() {
    return count;
  }

  void add(double value) {
    // Welford's update, which loses no digits where the spread is small.
    double surprise = value - mean;
    mean += surprise / ++count;
    squares += surprise * (value - mean);
    least = Math.min(least, value);
    most = Math.max(most, value);
    if (count <= capacity) {
      edges = count > edges.length ? Arrays.copyOf(edges, Math.min(capacity, 2 * count)) : edges;
      edges[edgeCount++] = value + 0.0;
      return;
    }
    if (tallies.length == 0) {
      double[] kept = edges;
      edges = Arrays.stream(kept, 0, edgeCount).sorted().distinct().toArray();
      tallies = new int[2 * edges.length + 1];
      Arrays.stream(kept, 0, edgeCount).forEach(this::tally);
    }
    tally(value + 0.0);
  }

  private void tally(double value) {
    int at = Arrays.binarySearch(edges, value);
    tallies[at >= 0 ? 2 * at + 1 : -2 * at - 2]++;
  }

  double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  double sd() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
  }

  /** Interpolates between ranks, as R does by default. NaN if any value was. */
  double quantile(double share) {
    if (count == 0 || Double.isNaN(least)) {
      return Double.NaN;
    }
    double rank = share * (count - 1);
    int below = (int) rank;
    if (tallies.length == 0) {
      Arrays.sort(edges, 0, edgeCount);
    }
    double low = ranked(below);
    double high = rank == below ? low : ranked(below + 1);
    return low == high ? low : low + (rank - below) * (high - low);
  }

  /** The value at a rank from 0. Those between two edges are taken to be evenly spread. */
  private double ranked(int rank) {
    if (tallies.length == 0) {
      return edges[rank];
    }
    int bin = 0;
    int within = rank;
    while (within >= tallies[bin]) {
      within -= tallies[bin++];
    }
    if (bin % 2 == 1) {
      return edges[bin / 2];
    }
    double low = bin == 0 ? least : edges[bin / 2 - 1];
    double high = bin / 2 == edges.length ? most : edges[bin / 2];
    return low + (high - low) * (within + 1.0) / (tallies[bin] + 1);
  }
}
