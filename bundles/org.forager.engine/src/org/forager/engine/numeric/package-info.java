/**
 * Numerical methods that know nothing of models and that delays and patches share. Start with
 * {@link PiecewisePolynomial}.
 */
package org.forager.engine.numeric;
