package org.forager.core.system;

import java.util.List;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;

/**
 * Each patch is visited at {@code rate}, and cut to {@code threshold} if it is above it; for each
 * value of {@code indices}.
 */
public record Visit(
    String patches,
    List<Binding> indices,
    Expr.Ref consumer,
    Expr threshold,
    Expr rate,
    Place place) {
  public Visit {
    indices = List.copyOf(indices);
  }
}
