/**
 * Whole individuals. {@link JumpNetwork} turns a model's flows into jumps, and a {@link HeadCount}
 * holds the counts that {@link ExactJumps}, {@link Leaps} or {@link CountedStep} move.
 */
package org.forager.engine.jump;
