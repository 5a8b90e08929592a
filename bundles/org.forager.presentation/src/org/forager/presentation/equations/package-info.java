/**
 * Sets out a model's equations as plain text and LaTeX. Start with {@link EquationGroups}; {@link
 * TypesetFormula} turns LaTeX into outlines.
 */
package org.forager.presentation.equations;
