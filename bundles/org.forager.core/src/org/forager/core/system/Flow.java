package org.forager.core.system;

import java.util.List;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.jspecify.annotations.Nullable;

/**
 * One process, for each value of {@code indices}: {@code from} loses {@code rate} and {@code to}
 * gains it. A variable's rate of change, or its change per step, is the sum of its flows. The
 * exception is patches, whose renewal flow is that of one patch, while their feeding flows are
 * those of the mean.
 *
 * @param label the process in words, such as "eaten by grazer"
 * @param consumer the consumer whose line this is, if any; a gain may go to another of its stages
 * @param perCapita where the rate is that consumer's density times a formula, the formula
 */
public record Flow(
    Kind kind,
    String label,
    List<Binding> indices,
    @Nullable Ref from,
    @Nullable Ref to,
    Expr rate,
    @Nullable Ref consumer,
    @Nullable Expr perCapita,
    Place place) {
  /** The sort of line that a flow comes from. */
  public enum Kind {
    RENEWAL,
    /** Area that moves between levels, or a consumer between its stages. */
    TRANSITION,
    /** What the food loses, or the area that moves between its levels. */
    FEEDING,
    /** What the consumer gains by feeding. */
    ASSIMILATION,
    GROWTH,
    LOSS,
    IMMIGRATION,
    /** A term of a plain state's equation. */
    EQUATION,
    /** From one place of a space to another, or across the end of an axis. */
    MOVEMENT
  }

  public Flow {
    indices = List.copyOf(indices);
  }
}
