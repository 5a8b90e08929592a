/**
 * Formulas after names and units are resolved. Start with {@link Expr}; {@link Exprs} builds and
 * rewrites them.
 */
package org.forager.core.expr;
