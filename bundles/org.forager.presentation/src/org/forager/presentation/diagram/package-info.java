/**
 * Draws who eats what. Start with {@link FoodWeb}, which {@link FoodWebLayout} places and {@link
 * FoodWebDiagram} draws.
 */
package org.forager.presentation.diagram;
