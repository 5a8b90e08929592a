/**
 * {@code forager scan}: steady values as one parameter or held variable changes. See {@link
 * ScanAnalysis}.
 */
package org.forager.analysis.scan;
