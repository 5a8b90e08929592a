/**
 * Compiles an equation system into a model that can be run. Start with {@link Engine}, then read
 * the packages in this order: lowering, graph, bytecode, program, model, run.
 */
package org.forager.engine;
