/**
 * The analysis {@code evolution}: adaptive dynamics of one trait. Start with {@link
 * EvolutionAnalysis}; {@link Fitness} gives the exponent of a mutant among residents.
 */
package org.forager.analysis.evolution;
