/**
 * Follows a curve of solutions by prediction and correction, with no knowledge of models. A {@link
 * Locus} gives the equations; start at {@link Follower}.
 */
package org.forager.analysis.continuation;
