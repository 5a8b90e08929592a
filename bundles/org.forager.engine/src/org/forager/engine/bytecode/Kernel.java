package org.forager.engine.bytecode;

import java.util.Arrays;
import org.forager.engine.graph.Callee;

/**
 * One thread's instance of generated code, with the values that it has hoisted out of its calls.
 */
public abstract class Kernel {
  private static final double[] NONE = {};
  private static final double[][] NO_ARRAYS = {};
  private static final WeightMatrix[] NO_MATRICES = {};
  private static final Callee[] NO_CALLEES = {};

  // Generated code reads these fields by name.
  double[] parameters = NONE;
  double[] modes = NONE;
  double[] seed = NONE;
  double[] scalars = NONE;
  double[][] arrays = NO_ARRAYS;
  WeightMatrix[] matrices = NO_MATRICES;
  Callee[] callees = NO_CALLEES;

  /** What an instance needs room for. {@code scalars} holds the first value of each. */
  record Storage(double[] scalars, int[] arrays, int matrices, Callee[] callees) {}

  Kernel() {}

  /** Computes the outputs. */
  public abstract void run(double t, double[] x, double[] result);

  /** Computes again what depends only on the parameters, after they have changed. */
  public final void refresh() {
    prepare(0, NONE, NONE);
  }

  /** Sets the array from which directional derivatives read their direction. */
  public final void direct(double[] direction) {
    seed = direction;
  }

  abstract void prepare(double t, double[] x, double[] result);

  abstract Kernel blank();

  final Kernel instance(Storage storage, double[] newParameters, double[] newModes) {
    Kernel kernel = blank();
    kernel.parameters = newParameters;
    kernel.modes = newModes;
    kernel.scalars = storage.scalars().clone();
    kernel.callees = storage.callees();
    if (storage.arrays().length > 0) {
      kernel.arrays = new double[storage.arrays().length][];
      for (int i = 0; i < kernel.arrays.length; i++) {
        kernel.arrays[i] = new double[storage.arrays()[i]];
      }
      kernel.matrices = new WeightMatrix[storage.matrices()];
    }
    kernel.refresh();
    return kernel;
  }

  final void layOut(int matrix, int weights, int height, int width) {
    matrices[matrix] = new WeightMatrix(arrays[weights], height, width);
  }

  final void multiply(int matrix, int vector, int result) {
    matrices[matrix].multiply(arrays[vector], arrays[result]);
  }

  /** For each row of a table, the sums of the entries before each position. */
  final void addUp(int table, int length, int result) {
    double[] terms = arrays[table];
    double[] sums = arrays[result];
    for (int from = 0, to = 0; from < terms.length; to++) {
      double sum = 0;
      for (int end = from + length; from < end; from++) {
        sum += terms[from];
        sums[++to] = sum;
      }
    }
  }

  /** For each row of a table, the sums of the entries from each position on. */
  final void addDown(int table, int length, int result) {
    double[] terms = arrays[table];
    double[] sums = arrays[result];
    for (int from = terms.length - 1, to = sums.length - 1; from >= 0; to--) {
      double sum = 0;
      for (int end = from - length; from > end; from--) {
        sum += terms[from];
        sums[--to] = sum;
      }
    }
  }

  final void clear(int array) {
    Arrays.fill(arrays[array], 0);
  }

  final double call(int callee, int arguments) {
    return callees[callee].value(arrays[arguments]);
  }
}
