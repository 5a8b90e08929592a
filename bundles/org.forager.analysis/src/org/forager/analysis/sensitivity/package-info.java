/**
 * {@code forager sensitivity}: which parameters a result depends on, locally or over their ranges.
 * Start at {@link SensitivityAnalysis}.
 */
package org.forager.analysis.sensitivity;
