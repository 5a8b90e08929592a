/**
 * Methods for ordinary differential equations, found by name through {@link Solvers}, and the
 * {@link Bisection} that other bundles share.
 */
package org.forager.solvers;
