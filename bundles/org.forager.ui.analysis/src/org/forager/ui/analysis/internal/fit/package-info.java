/**
 * The buttons that lay data over a run, choose what to estimate and use the estimates. Start at
 * {@link AddData}.
 */
package org.forager.ui.analysis.internal.fit;
