package org.forager.engine.history;

/** One thread's values of the parameters. */
public interface ThreadParameters {
  BoundFormulas formulas(CompiledFormulas code);
}
