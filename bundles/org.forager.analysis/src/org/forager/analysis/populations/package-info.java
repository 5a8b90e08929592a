/**
 * Derives populations from the structure of the equations. Start with {@link PopulationFinder}: it
 * asks {@link Orders} how fast each term of the {@link TermGraph} vanishes with a set of variables.
 * {@link RareShare} writes the equations of a rare copy of a population.
 */
package org.forager.analysis.populations;
