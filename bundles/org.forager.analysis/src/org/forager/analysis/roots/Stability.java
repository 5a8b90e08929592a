package org.forager.analysis.roots;

import org.jspecify.annotations.Nullable;

/** What becomes of small disturbances of an equilibrium. */
public enum Stability {
  STABLE,
  UNSTABLE,
  /** The leading eigenvalue cannot be told from the borderline. */
  NEUTRAL,
  /** The rates have no finite derivative there. */
  UNKNOWN;

  /** As the column {@code stable} shows it. */
  public @Nullable Boolean cell() {
    return switch (this) {
      case STABLE -> Boolean.TRUE;
      case UNSTABLE -> Boolean.FALSE;
      case NEUTRAL, UNKNOWN -> null;
    };
  }
}
