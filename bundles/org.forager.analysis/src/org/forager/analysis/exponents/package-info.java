/**
 * The growth of a rare population in surroundings that do not change. Start with {@link
 * SteadyGrowth}. {@link RareCopy} adds a population's own block of equations to a model, which also
 * serves runs in surroundings that do change.
 */
package org.forager.analysis.exponents;
