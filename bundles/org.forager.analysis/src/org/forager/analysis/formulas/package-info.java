/**
 * Reads and edits the formulas of a model on behalf of analyses. Start at {@link Dependencies} for
 * reading, and at {@link Rewriting} for edited copies.
 */
package org.forager.analysis.formulas;
