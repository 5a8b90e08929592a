package org.forager.engine.history;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.engine.program.SmallLinearSystem;

/**
 * A loop with memory as a plain matrix. In continuous time the past of each channel is a Legendre
 * series of a few terms (Ito and Teglas, Legendre-tau approximations for functional differential
 * equations, SIAM Journal on Control and Optimization 24, 1986), and the eigenvalues near 0 are
 * close to roots of the characteristic equation. In discrete time the past is a list, and they are
 * exact.
 */
final class FeedbackMatrix {
  private final DelayedFeedback feedback;
  private final int[] loop;
  private final int coordinates;

  /** For each member of the loop: how far back it is remembered, and in how many terms. */
  private final double[] spans;

  private final int[] terms;
  private final int[] offsets;

  /** {@code spans} is 0 for coordinates and for delays of 0. */
  FeedbackMatrix(DelayedFeedback feedback, int[] loop, double[] spans, int[] terms) {
    this.feedback = feedback;
    this.loop = loop;
    this.spans = spans;
    this.terms = terms;
    coordinates = (int) Arrays.stream(loop).filter(member -> member < feedback.coordinates).count();
    offsets = new int[loop.length + 1];
    for (int m = 0; m < loop.length; m++) {
      offsets[m + 1] = offsets[m] + (m < coordinates ? 1 : terms[m]);
    }
  }

  /** The Jacobian of the coordinates and the terms; in discrete time, of their change per step. */
  double[][] matrix() {
    int size = offsets[loop.length];
    double[][] inputs = new double[loop.length][size];
    for (int m = 0; m < loop.length; m++) {
      int[] outlets = feedback.outlets[loop[m]];
      double[][] weights = weights(m);
      for (int i = 0; i < loop.length; i++) {
        for (int n = 0; n < weights.length; n++) {
          inputs[i][offsets[m] + n] = SteadySolver.dot(feedback.rows[loop[i]], outlets, weights[n]);
        }
      }
    }
    resolveInstant(inputs);
    double[][] matrix = new double[size][size];
    for (int m = 0; m < loop.length; m++) {
      int at = offsets[m];
      if (m < coordinates) {
        matrix[at] = inputs[m];
      }
      for (int n = 0; n < terms[m]; n++) {
        if (feedback.isDiscrete()) {
          matrix[at + n] = n == 0 ? inputs[m] : matrix[at + n];
          matrix[at + n][at + Math.max(0, n - 1)] += n == 0 ? 0 : 1;
          matrix[at + n][at + n] -= 1;
          continue;
        }
        double rate = (2 * n + 1) / spans[m];
        for (int j = 0; j < size; j++) {
          matrix[at + n][j] = (n % 2 == 0 ? rate : -rate) * inputs[m][j];
        }
        for (int j = 0; j < terms[m]; j++) {
          matrix[at + n][at + j] += n < j || (n - j) % 2 == 0 ? -rate : rate;
        }
      }
    }
    return matrix;
  }

  /** A delay without terms passes its input on at once. */
  private void resolveInstant(double[][] inputs) {
    if (IntStream.range(coordinates, loop.length).allMatch(m -> terms[m] > 0)) {
      return;
    }
    SmallLinearSystem passes = new SmallLinearSystem(loop.length);
    for (int i = 0; i < loop.length; i++) {
      for (int m = 0; m < loop.length; m++) {
        boolean instant = m >= coordinates && terms[m] == 0;
        passes.row(i)[m] =
            (i == m ? 1 : 0) - (instant ? feedback.rows[loop[i]][feedback.outlets[loop[m]][0]] : 0);
      }
    }
    passes.factor();
    double[] column = new double[loop.length];
    for (int j = 0; j < offsets[loop.length]; j++) {
      for (int i = 0; i < loop.length; i++) {
        column[i] = inputs[i][j];
      }
      passes.solve(column);
      for (int i = 0; i < loop.length; i++) {
        inputs[i][j] = column[i];
      }
    }
  }

  /** What each term of a member adds to each of its outlets. */
  private double[][] weights(int m) {
    int member = loop[m];
    double[][] weights = new double[offsets[m + 1] - offsets[m]][feedback.outlets[member].length];
    if (m < coordinates || feedback.isDelay(member)) {
      for (int n = 0; n < weights.length; n++) {
        // The first term of a Legendre series is the mean.
        boolean counts =
            feedback.isAveraged(member)
                ? n == 0
                : !feedback.isDiscrete() || n == weights.length - 1;
        weights[n][0] = counts ? 1 : 0;
      }
      return weights;
    }
    // The food of some age loses in proportion to all the visits since then.
    double span = spans[m];
    feedback
        .patches(member)
        .ages(
            feedback.visit(member),
            (age, food, counts) -> {
              double s = 2 * Math.min(1, age / span) - 1;
              double lower = -1;
              double own = 1;
              for (int n = 0; n < weights.length; n++) {
                double higher = n == 0 ? s : ((2 * n + 1) * s * own - n * lower) / (n + 1);
                double integral = span / 2 * (higher - lower) / (2 * n + 1);
                for (int i = 0; i < counts.length; i++) {
                  weights[n][i] -= counts[i] ? food * integral : 0;
                }
                lower = own;
                own = higher;
              }
            });
    return weights;
  }
}
