/**
 * A model's compiled code, before its parameters have values. Start with {@link Program}; each
 * thread calls it through an {@link Evaluator}.
 */
package org.forager.engine.program;
