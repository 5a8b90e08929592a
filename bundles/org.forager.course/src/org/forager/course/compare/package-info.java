/**
 * Decides whether two models have the same dynamics, by evaluating both at many points, and names
 * the differences. Start with {@link Comparer}.
 */
package org.forager.course.compare;
