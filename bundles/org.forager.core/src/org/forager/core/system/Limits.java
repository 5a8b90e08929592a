package org.forager.core.system;

import org.forager.core.ForagerException;
import org.forager.core.Numbers;

/** How large index sets may be. */
public final class Limits {
  /** The members of one set. */
  public static final int SET_SIZE = 100_000;

  /** The elements of one declaration, where sets are written out one by one. */
  public static final int WRITTEN_OUT = 250_000;

  /** The members for which one event is repeated; each is watched by itself. */
  public static final int EVENTS = 5000;

  private Limits() {}

  /** Refuses {@code symbol} if it has more than {@code limit} elements. */
  public static void checkElements(double count, int limit, Symbol symbol) {
    if (count > limit) {
      throw ForagerException.model(
          "too-large",
          "'"
              + symbol.name()
              + "' comes to "
              + Numbers.exact(count)
              + " elements here, and the limit is "
              + limit
              + ".",
          symbol.place());
    }
  }
}
