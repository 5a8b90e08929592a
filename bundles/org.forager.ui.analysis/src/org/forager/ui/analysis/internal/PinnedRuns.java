package org.forager.ui.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.result.Result;
import org.jspecify.annotations.Nullable;

/** The earlier runs of a result that stay on its charts, the oldest first. */
public final class PinnedRuns {
  private static final int MOST = 8;

  private final List<Result> runs = new ArrayList<>();
  private final Runnable changed;

  PinnedRuns(Runnable changed) {
    this.changed = changed;
  }

  public List<Result> all() {
    return List.copyOf(runs);
  }

  public void add(@Nullable Result run) {
    if (run != null && !runs.contains(run)) {
      if (runs.size() == MOST) {
        runs.removeFirst();
      }
      runs.add(run);
      changed.run();
    }
  }

  public void clear() {
    if (!runs.isEmpty()) {
      runs.clear();
      changed.run();
    }
  }
}
