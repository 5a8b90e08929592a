/**
 * Lowering: turns parsed statements with resolved names into an equation system, inferring units on
 * the way. Start with {@link ModelLowering}, which hands each kind of statement to its own class.
 */
package org.forager.dsl.lowering;
