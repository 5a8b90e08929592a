/**
 * Keeps results in step with the text and the sliders, off the UI thread. {@link Session} holds one
 * model, and {@link OpenResult} one analysis of it.
 */
package org.forager.ui.analysis.internal;
