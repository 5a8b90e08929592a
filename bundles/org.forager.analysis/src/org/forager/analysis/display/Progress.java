package org.forager.analysis.display;

import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;

/** Progress for work that is done in several rounds. */
public final class Progress {
  private Progress() {}

  /** A context whose progress covers {@code size} parts in {@code whole}, after {@code done}. */
  public static Context share(Context context, double done, double size, double whole) {
    return context.with(
        new Monitor() {
          @Override
          public boolean cancelled() {
            return context.monitor().cancelled();
          }

          @Override
          public void progress(double share) {
            context.monitor().progress((done + share * size) / whole);
          }
        });
  }
}
