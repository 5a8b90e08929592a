package org.forager.core.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.jspecify.annotations.Nullable;

/** A line by which each element of a consumer or a pool adds to another stage or place. */
public sealed interface Transfer {
  Place place();

  /** Applies {@code change} to each formula; it must turn a reference into a reference. */
  Transfer map(UnaryOperator<Expr> change);

  /**
   * One flow for each value of {@code over}.
   *
   * @param leaves whether the element loses what flows; a parent does not lose its births
   * @param to null for what leaves the model
   * @param perCapita whether the flow is {@code rate} times the element, or {@code rate} itself
   */
  record Direct(
      Flow.Kind kind,
      String label,
      List<Binding> over,
      boolean leaves,
      @Nullable Ref to,
      Expr rate,
      boolean perCapita,
      Place place)
      implements Transfer {
    public Direct {
      over = List.copyOf(over);
    }

    @Override
    public Direct map(UnaryOperator<Expr> change) {
      return new Direct(
          kind,
          label,
          over,
          leaves,
          to == null ? null : (Expr.Ref) change.apply(to),
          change.apply(rate),
          perCapita,
          place);
    }

    Direct single() {
      return new Direct(kind, label, List.of(), leaves, to, rate, perCapita, place);
    }
  }

  /**
   * Those who entered the stage {@code duration} ago, and survived, move on.
   *
   * @param where the condition on the stage's indices under which the line holds
   */
  record Timed(String label, Expr.Ref to, Expr where, Expr duration, Place place)
      implements Transfer {
    @Override
    public Timed map(UnaryOperator<Expr> change) {
      return new Timed(
          label, (Expr.Ref) change.apply(to), change.apply(where), change.apply(duration), place);
    }
  }

  /** Diffusion and drift along the axis of one of the element's indices. */
  record Transport(Binding along, Expr diffusion, Expr drift, End low, End high, Place place)
      implements Transfer {
    @Override
    public Transport map(UnaryOperator<Expr> change) {
      return new Transport(
          along,
          change.apply(diffusion),
          change.apply(drift),
          new End(low.boundary(), change.apply(low.density())),
          new End(high.boundary(), change.apply(high.density())),
          place);
    }
  }

  /** One end of an axis; {@code density} counts only where it is held. */
  record End(Boundary boundary, Expr density) {
    public static final End CLOSED = new End(Boundary.CLOSED, Expr.ZERO);
  }

  /** What happens at an end of an axis. */
  enum Boundary {
    /** Nothing crosses it. */
    CLOSED,
    /** The drift carries out across it, and nothing comes in. */
    OPEN,
    /** The density is held there. */
    HELD,
    /** It meets the other end. */
    JOINED
  }
}
