/**
 * Reads and writes SBML. For import, start with {@link SbmlImporter}, which reads a {@link
 * ReactionNetwork} and writes it as model text; for export, with {@link DocumentWriter}.
 */
package org.forager.sbml;
