/**
 * Finds equilibria near a guess and judges their stability, for all analyses. Start at {@link
 * Roots}, which uses {@link Newton}.
 */
package org.forager.analysis.roots;
