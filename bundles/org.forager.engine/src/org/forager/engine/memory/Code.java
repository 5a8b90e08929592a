package org.forager.engine.memory;

/** Compiled formulas, shared by all threads and all values of the parameters. */
public interface Code {
  /** How many formulas there are. */
  int size();
}
