/**
 * Fits a model to a data file. Start with {@link FitAnalysis}: {@link ObservationReader} sorts the
 * file into experiments, an {@link ErrorModel} turns the distance from the model into a sum of
 * squares ({@link FitObjective}), {@link MultiStart} and {@link BestFit} minimise it, and {@link
 * ConfidenceIntervals} and {@link Posterior} say how sure the estimates are.
 */
package org.forager.analysis.fit;
