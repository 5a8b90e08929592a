package org.forager.analysis.bifurcation;

import java.util.List;

/**
 * A followed branch of cycles, as tables and charts show it.
 *
 * @param extents in order along the branch; each has the stability of the stretch that follows it
 */
record CycleCurve(List<Extent> extents, List<Point> points) {}
