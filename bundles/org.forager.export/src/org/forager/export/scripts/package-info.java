/**
 * Writes a model as a script for R or Python. Start with {@link Script}, which a {@link Dialect}
 * spells for each language.
 */
package org.forager.export.scripts;
