/**
 * The sources of chance in a model. Each is a call of a {@link RandomSource} within a formula.
 * Start with {@link Chance}, which finds them and holds them at their means.
 */
package org.forager.core.chance;
