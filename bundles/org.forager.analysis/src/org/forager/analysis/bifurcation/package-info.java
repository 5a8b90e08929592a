/**
 * {@code forager bifurcation}: follows equilibria and cycles along a parameter, and finds where
 * they change. Start at {@link BifurcationAnalysis}; {@link Diagram} gathers the branches.
 */
package org.forager.analysis.bifurcation;
