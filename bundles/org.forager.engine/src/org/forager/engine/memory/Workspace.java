package org.forager.engine.memory;

/** One thread's values of the parameters. */
public interface Workspace {
  Formulas formulas(Code code);
}
