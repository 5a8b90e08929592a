/** {@code forager simulate}: the time course of a model. Start at {@link SimulateAnalysis}. */
package org.forager.analysis.simulate;
