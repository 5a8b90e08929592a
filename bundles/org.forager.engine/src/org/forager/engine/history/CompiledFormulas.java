package org.forager.engine.history;

/** Compiled formulas, shared by all threads and all values of the parameters. */
public interface CompiledFormulas {
  /** How many formulas there are. */
  int size();
}
