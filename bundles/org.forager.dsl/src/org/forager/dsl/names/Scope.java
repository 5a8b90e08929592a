package org.forager.dsl.names;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a formula can see besides the model's names.
 *
 * @param user the name that the formula defines, if a circle could run through it
 * @param local the innermost index or argument; {@code outer} has the others
 */
record Scope(@Nullable Entry user, @Nullable Entry local, @Nullable Scope outer) {
  static final Scope TOP = new Scope(null, null, null);

  Scope defining(Entry entry) {
    return new Scope(entry, local, outer);
  }

  Scope with(Entry entry) {
    return new Scope(user, entry, this);
  }

  @Nullable Entry find(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.local != null && scope.local.name().equals(name)) {
        return scope.local;
      }
    }
    return null;
  }

  List<String> locals() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.local != null) {
        names.add(scope.local.name());
      }
    }
    return names;
  }
}
