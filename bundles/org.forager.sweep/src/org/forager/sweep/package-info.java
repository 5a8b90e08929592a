/**
 * Runs an analysis over many parameter sets, on one machine or under Slurm, and resumes it. Start
 * with {@link Sweep}.
 */
package org.forager.sweep;
