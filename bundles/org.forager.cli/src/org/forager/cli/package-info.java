/**
 * The {@code forager} command. Start with {@link Main}; {@link Commands} lists the commands, and
 * {@link AnalysisCommand} serves every analysis.
 */
package org.forager.cli;
