/** Many runs of a random model, summed up as they finish. Start with {@link EnsembleAnalysis}. */
package org.forager.analysis.ensemble;
