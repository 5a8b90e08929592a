/**
 * Reads model text into an equation system. Start with {@link ModelReader}; {@link TextReading}
 * runs the passes in order: syntax, names, lowering and checks. The grammar is {@code Crm.xtext}.
 */
package org.forager.dsl;
