/**
 * {@code forager budget}: what each process adds to a variable and removes from it. {@link Ledger}
 * runs the model and keeps the totals; start at {@link BudgetAnalysis}.
 */
package org.forager.analysis.budget;
