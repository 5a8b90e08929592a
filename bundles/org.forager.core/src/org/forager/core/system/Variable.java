package org.forager.core.system;

import org.forager.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Something that flows change. {@code owner} is the declaration that it belongs to, which for a
 * level is its resource and for a stage its consumer. Only patches may lack a start.
 */
public record Variable(Symbol symbol, Role role, String owner, boolean fast, @Nullable Expr start) {
  public String name() {
    return symbol.name();
  }
}
