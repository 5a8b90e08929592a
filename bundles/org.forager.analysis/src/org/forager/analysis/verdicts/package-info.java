/**
 * Who persists, and the evidence for it. This package is API. Start with {@link Verdict}, a pure
 * function of {@link Evidence}: the {@link Community communities} that were found, each with its
 * {@link Attractor} and the {@link Exponent} of every absent {@link Population}.
 */
package org.forager.analysis.verdicts;
