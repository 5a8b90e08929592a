/** The sliders. Start at {@link ParametersView}. */
package org.forager.ui.analysis.internal.parameters;
