package org.forager.analysis.longrun;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first needed, and once only. Thread-safe. */
final class Memo<T> {
  private final Supplier<T> work;
  private volatile @Nullable T value;

  Memo(Supplier<T> work) {
    this.work = work;
  }

  T get() {
    T known = value;
    return known != null ? known : compute();
  }

  private synchronized T compute() {
    T known = value;
    if (known == null) {
      known = work.get();
      value = known;
    }
    return known;
  }

  void set(T known) {
    value = known;
  }
}
