/**
 * What the importers share: XML that knows its lines, formulas, and their text in the model
 * language.
 */
package org.forager.sbml.reading;
