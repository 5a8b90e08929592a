package org.forager.core;

/** Makes the threads on which models are read and solved. */
public final class Workers {
  /**
   * Formulas and chains of definitions are walked by recursion; only the stack in use costs memory.
   */
  private static final long STACK_BYTES = 512L << 20;

  private Workers() {}

  /** A daemon thread, not yet started, with stack enough for the deepest model allowed. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "Forager worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
