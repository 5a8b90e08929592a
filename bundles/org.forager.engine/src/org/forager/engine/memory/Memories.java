package org.forager.engine.memory;

import org.forager.core.ForagerException;

/** Chooses the {@link Memory} for a model that has delays or patches. */
public final class Memories {
  private Memories() {}

  public static Memory of(Past past) {
    throw ForagerException.model(
        "not-supported", "Delays and patches do not run yet.", past.system().symbol().place());
  }
}
