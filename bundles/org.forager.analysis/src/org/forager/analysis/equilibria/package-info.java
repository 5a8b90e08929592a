/**
 * {@code forager equilibria}: every steady state, with its stability. Start at {@link
 * EquilibriaAnalysis}.
 */
package org.forager.analysis.equilibria;
