package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.equilibria.Equilibria;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Stability;
import org.forager.core.analysis.Context;
import org.hipparchus.linear.Array2DRowRealMatrix;

/** Tells a cycle that is about to end in a homoclinic orbit. */
final class SaddleLoop {
  /** Near one the parameter all but stops, and the cycle all but meets a saddle. */
  private static final double STALLED = 0.02;

  private static final double NEAR_SADDLE = 0.05;
  private static final int ROWS = 1000;

  private SaddleLoop() {}

  /** Whether the period grows at a fixed parameter while the cycle closes in on a saddle. */
  static boolean isNear(Family family, CycleLocus locus, Node node, Context context) {
    if (!(Math.abs(node.advance()) < STALLED * node.tangent()[locus.size()])) {
      return false;
    }
    double value = locus.value(node.u());
    LongRun view = family.at(value);
    double[] start = locus.state(node.u());
    List<String> names = IntStream.range(0, view.size()).mapToObj(view::name).toList();
    double[][] series =
        Extent.run(view, start, 0, locus.period(node.u()) / ROWS, ROWS, names, context);
    if (series == null) {
      return false;
    }
    double[][] orbit = new Array2DRowRealMatrix(series, false).transpose().getData();
    return Equilibria.all(view, context.part()).equilibria().stream()
        .filter(each -> each.stability() == Stability.UNSTABLE)
        .filter(each -> each.eigenvalues().getLast().real() < 0)
        .filter(each -> view.faceOf(each.state()).equals(view.faceOf(start)))
        .anyMatch(
            saddle ->
                Arrays.stream(orbit)
                    .anyMatch(
                        state ->
                            family.distance(value, state, value, saddle.state()) < NEAR_SADDLE));
  }
}
