/**
 * A compiled model as analyses see it. Start with {@link Model}: a {@link Run} asks it for a time
 * course, and {@link Rates} serves work on equilibria.
 */
package org.forager.core.model;
