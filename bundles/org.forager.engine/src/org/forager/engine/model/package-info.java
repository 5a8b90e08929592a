/**
 * The engine's implementation of the model API: a compiled program with values for its parameters.
 * Start with {@link CompiledModel}.
 */
package org.forager.engine.model;
