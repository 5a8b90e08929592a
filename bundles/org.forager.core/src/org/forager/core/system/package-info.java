/**
 * A checked model, free of its text. Start with {@link EquationSystem}, which holds {@link
 * Declaration}s; {@link Derivation} turns them into {@link Flow}s.
 */
package org.forager.core.system;
