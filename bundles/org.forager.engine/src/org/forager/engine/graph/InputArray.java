package org.forager.engine.graph;

/** An array that compiled code reads. */
public enum InputArray {
  PARAMETER,
  /** The vector {@code x}: coordinates, the slots of delays and patches, and fast resources. */
  STATE,
  /** The same vector, read so that derivatives take it for a constant. */
  HELD_STATE,
  /** The side that each switch is on. */
  MODE,
  /** The direction of a directional derivative. */
  SEED;

  int bit() {
    return 1 << ordinal();
  }
}
