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
record LocalScope(
    @Nullable DeclaredName user, @Nullable DeclaredName local, @Nullable LocalScope outer) {
  static final LocalScope TOP = new LocalScope(null, null, null);

  LocalScope defining(DeclaredName entry) {
    return new LocalScope(entry, local, outer);
  }

  LocalScope with(DeclaredName entry) {
    return new LocalScope(user, entry, this);
  }

  @Nullable DeclaredName find(String name) {
    for (LocalScope scope = this; scope != null; scope = scope.outer) {
      if (scope.local != null && scope.local.name().equals(name)) {
        return scope.local;
      }
    }
    return null;
  }

  List<String> locals() {
    List<String> names = new ArrayList<>();
    for (LocalScope scope = this; scope != null; scope = scope.outer) {
      if (scope.local != null) {
        names.add(scope.local.name());
      }
    }
    return names;
  }
}
