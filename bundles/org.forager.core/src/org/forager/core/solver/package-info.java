/**
 * The contract between the engine and a method for differential equations. Start with {@link
 * Stepper}, which a {@link Solver} makes for an {@link Ode}.
 */
package org.forager.core.solver;
