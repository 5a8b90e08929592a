/**
 * The last pass of a reading: checks that need values or the sizes of sets. Start with {@link
 * ValueChecks}.
 */
package org.forager.dsl.checks;
