/** Writes results as text, CSV and JSON. Start with {@link ResultFormats}. */
package org.forager.export.results;
