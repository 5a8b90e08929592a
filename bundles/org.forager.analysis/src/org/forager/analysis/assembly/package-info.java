/**
 * Gathers the evidence for a verdict: which sets of populations have an attractor, and who can
 * invade each. Start with {@link Assembly}, which gives each set to a {@link FaceSearch}.
 */
package org.forager.analysis.assembly;
