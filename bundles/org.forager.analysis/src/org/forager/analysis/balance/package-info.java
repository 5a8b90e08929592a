/**
 * {@code forager balance}: production and consumption against a resource's density. Start at {@link
 * BalanceAnalysis}.
 */
package org.forager.analysis.balance;
