/**
 * Formulas as a graph in which equal parts are shared, with simplification and symbolic
 * derivatives. Start with {@link FormulaGraph} and {@link FormulaNode}.
 */
package org.forager.engine.graph;
