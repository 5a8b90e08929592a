/**
 * What delays and patches share: rates that depend on the past, along a run and at equilibrium.
 * Start with {@link HistoryPlan}; {@link WindowStepper} steps such a model and {@link
 * DelayedFeedback} finds its stability.
 */
package org.forager.engine.history;
