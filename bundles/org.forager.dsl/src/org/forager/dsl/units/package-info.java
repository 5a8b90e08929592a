/**
 * Infers and converts the units of formulas while they are lowered. Start with {@link
 * UnitConverter}.
 */
package org.forager.dsl.units;
