package org.forager.analysis.populations;

import java.util.BitSet;
import org.forager.analysis.verdicts.Population;
import org.forager.core.Place;

/**
 * A population as its equations show it.
 *
 * @param core the variables whose equations set its growth when rare. It leaves out stages that
 *     only follow, and numbers fast resources after the coordinates.
 * @param suppliers the coordinates of the other populations that feed it, without whose absence it
 *     cannot be absent
 * @param origin the line that brings its immigrants, or else that of its first consumer
 */
public record PopulationBlock(
    Population population, BitSet core, Form form, BitSet suppliers, Place origin) {
  /** What it takes to find the growth when rare. */
  public enum Form {
    /** One consumer, whose per-capita growth it is. */
    SIMPLE,
    /** The present state decides the block's rates. */
    STRUCTURED,
    /** Past values count too. */
    DELAYED
  }

  public boolean isSimple() {
    return form == Form.SIMPLE;
  }

  /** The coordinate of its first consumer. */
  public int lead() {
    return population.consumers().firstKey();
  }

  /** The coordinates of the core. */
  public int[] coreCoordinates() {
    return population.coordinates().stream()
        .filter(core::get)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
