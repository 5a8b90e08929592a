/**
 * {@code forager distribution}: how patches are spread over densities. Start at {@link
 * DistributionAnalysis}.
 */
package org.forager.analysis.distribution;
