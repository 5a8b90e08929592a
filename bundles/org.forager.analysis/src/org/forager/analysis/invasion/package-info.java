/**
 * The analysis {@code invasion}: the words, tables and charts of a verdict. Start with {@link
 * InvasionAnalysis}.
 */
package org.forager.analysis.invasion;
