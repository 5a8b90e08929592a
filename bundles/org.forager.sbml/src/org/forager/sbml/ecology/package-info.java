/**
 * Rewrites the plain states of an imported model as resources and consumers. Start with {@link
 * EcologicalRewrite}; {@link FoodWebReading} finds who eats what.
 */
package org.forager.sbml.ecology;
