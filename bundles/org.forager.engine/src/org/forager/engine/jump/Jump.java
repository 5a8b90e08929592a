package org.forager.engine.jump;

import java.util.Map;
import org.forager.core.system.Term;

/**
 * One kind of jump. Where its rate is negative it runs backwards.
 *
 * @param rate how many happen in a unit of time, or in a step
 * @param moves what each adds to the count at a coordinate
 */
record Jump(Term rate, Map<Integer, Double> moves) {}
