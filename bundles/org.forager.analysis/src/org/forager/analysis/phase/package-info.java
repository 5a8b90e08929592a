/**
 * {@code forager phase}: nullclines, arrows and orbits in the plane of two variables. Start at
 * {@link PhaseAnalysis}.
 */
package org.forager.analysis.phase;
