/**
 * Draws that stand for what is unsure. {@link MarkovChains} makes them from any density, and {@link
 * OverDraws} runs an analysis for each, to say in what share of them each verdict holds.
 */
package org.forager.analysis.draws;
