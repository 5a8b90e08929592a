/**
 * Runs a model through time, with its events and switches. Start with {@link Simulation}, then
 * {@link ContinuousRun} or {@link DiscreteRun}.
 */
package org.forager.engine.run;
