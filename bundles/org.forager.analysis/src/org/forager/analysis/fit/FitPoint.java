package org.forager.analysis.fit;

/** Values of the estimates, and their sum of squares, which is infinite if the model failed. */
record FitPoint(double[] values, double cost, boolean converged) {}
