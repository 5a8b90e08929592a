/**
 * Resources that are spread over patches. Start with {@link PatchPlan}; {@link SteadyPatches} gives
 * the distribution at equilibrium and {@link MovingPatches} along a run.
 */
package org.forager.engine.patch;
