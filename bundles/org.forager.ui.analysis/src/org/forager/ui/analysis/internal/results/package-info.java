/**
 * The results area, with each result's form, charts, tables and notes. Start at {@link
 * ResultsView}, then {@link ResultPage}.
 */
package org.forager.ui.analysis.internal.results;
