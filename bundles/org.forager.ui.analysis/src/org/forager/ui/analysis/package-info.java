/**
 * What a plug-in's view can use of the running model: its sliders and its results. Start at {@link
 * LiveModels}.
 */
package org.forager.ui.analysis;
