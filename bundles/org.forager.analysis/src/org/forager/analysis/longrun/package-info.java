/**
 * A model as analyses of the long run see it. Start with {@link LongRun}, which knows the
 * populations, the conserved totals and what has become of time.
 */
package org.forager.analysis.longrun;
