/**
 * Data files in the workbench. {@link DataEditor} shows one as a table with a plot. {@link
 * DataPreview} pairs one with a model, and {@link DataChoices} turns what was chosen there into the
 * options of a fit.
 */
package org.forager.ui.analysis.internal.data;
