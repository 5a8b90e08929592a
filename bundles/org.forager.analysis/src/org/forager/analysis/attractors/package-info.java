/**
 * Finds where a run ends, and the growth of rare populations there. Start with {@link
 * AttractorFinder}; its budgets and tolerances are in {@link RunSettings}.
 */
package org.forager.analysis.attractors;
