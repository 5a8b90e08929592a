package org.forager.core.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * Turns diffusion and drift into flows between neighbouring cells: finite volumes with central
 * differences, of second order. Every flow is a rate of 0 or more times the density that it leaves,
 * so mass is conserved and no density turns negative. For that, a cell so wide that the drift
 * outweighs twice the diffusion takes the upstream density alone (Spalding's hybrid scheme). Drift
 * without any diffusion keeps its second order by a slope within the upstream cell.
 */
final class TransportScheme {
  /** Keeps 0 / 0 from a quotient whose top vanishes faster than its bottom. */
  private static final Expr TINY = Exprs.num(1e-300);

  private final EquationSystem system;
  private final Symbol symbol;
  private final Transfer.Transport line;
  private final Expr cell;
  private final Expr cells;
  private final Expr width;
  private final boolean ring;
  private final List<Transfer.Direct> flows = new ArrayList<>();

  private TransportScheme(EquationSystem system, Symbol symbol, Transfer.Transport line) {
    CellGrid grid = Objects.requireNonNull(system.set(line.along().set()).grid());
    this.system = system;
    this.symbol = symbol;
    this.line = line;
    cell = new Expr.Index(line.along().index());
    cells = grid.cells();
    width = grid.width();
    ring = line.low().boundary() == Transfer.Boundary.JOINED;
  }

  static List<Transfer.Direct> of(EquationSystem system, Symbol symbol, Transfer.Transport line) {
    TransportScheme scheme = new TransportScheme(system, symbol, line);
    for (int direction : new int[] {1, -1}) {
      scheme.toNeighbour(direction);
      scheme.acrossEnd(direction);
    }
    return scheme.flows;
  }

  private Expr isLast(int direction) {
    return Exprs.apply(Op.EQ, cell, direction > 0 ? cells : Expr.ONE);
  }

  /** The next cell; at an end that is not joined, the cell itself. */
  private Expr neighbour(int direction) {
    Expr beyond = !ring ? cell : direction > 0 ? Expr.ONE : cells;
    return Exprs.choice(isLast(direction), beyond, Exprs.sum(cell, Exprs.num(direction)));
  }

  private Expr next(Expr formula, int direction) {
    return Exprs.substitute(formula, line.along().index(), neighbour(direction));
  }

  private void toNeighbour(int direction) {
    Expr speed = towards(direction, mean(line.drift(), next(line.drift(), direction)));
    Expr mixing = Exprs.quotient(diffusionAtFace(direction), width);
    boolean mixes = !Exprs.is(line.diffusion(), 0);
    Expr crossing =
        Exprs.is(speed, 0)
            ? mixing
            : !mixes
                ? positive(speed)
                : Exprs.apply(Op.MAX, Exprs.sum(mixing, half(speed)), speed, Expr.ZERO);
    if (Exprs.is(speed, 0) && !mixes) {
      return;
    }
    Expr rate = Exprs.quotient(crossing, width);
    Expr amount = mixes ? rate : Exprs.product(rate, faceOverCell(direction));
    add(
        Flow.Kind.MOVEMENT,
        "transport",
        true,
        (Expr.Ref) next(symbol.ref(), direction),
        ring ? amount : Exprs.choice(isLast(direction), Expr.ZERO, amount),
        true);
  }

  /**
   * Layers in series conduct as their harmonic mean, so a layer that does not mix is a barrier.
   * Where diffusion follows a density, that mean would stall a front at the first empty cell.
   */
  private Expr diffusionAtFace(int direction) {
    Expr here = line.diffusion();
    Expr there = next(here, direction);
    return here.equals(there) || readsVariables(here)
        ? mean(here, there)
        : Exprs.quotient(
            Exprs.product(Exprs.num(2), here, there),
            Exprs.apply(Op.MAX, Exprs.sum(here, there), TINY));
  }

  private boolean readsVariables(Expr formula) {
    return Exprs.names(formula).stream()
        .anyMatch(
            name ->
                switch (system.find(name).orElse(null)) {
                  case Declaration.Parameter parameter -> false;
                  case Declaration.Let let -> readsVariables(let.value());
                  case null, default -> true;
                });
  }

  /**
   * The density at a face over that of the cell upstream: Fromm's central slope, taken relative to
   * the local mean. It lies between 0 and 2, and unlike a limiter it has no corner to stall Newton.
   */
  private Expr faceOverCell(int direction) {
    Expr own = symbol.ref();
    Expr ahead = next(own, direction);
    Expr behind = next(own, -direction);
    Expr around =
        Exprs.sum(
            Exprs.apply(Op.ABS, ahead),
            Exprs.product(Exprs.num(2), Exprs.apply(Op.ABS, own)),
            Exprs.apply(Op.ABS, behind));
    return Exprs.sum(
        Expr.ONE,
        Exprs.quotient(Exprs.difference(ahead, behind), Exprs.apply(Op.MAX, around, TINY)));
  }

  private void acrossEnd(int direction) {
    Transfer.End end = direction > 0 ? line.high() : line.low();
    Expr inner = next(line.drift(), -direction);
    // The end lies half a cell beyond the last centre.
    Expr speed =
        towards(
            direction,
            inner.equals(line.drift())
                ? inner
                : Exprs.sum(line.drift(), half(Exprs.difference(line.drift(), inner))));
    if (end.boundary() == Transfer.Boundary.OPEN) {
      leave(direction, positive(speed));
    } else if (end.boundary() == Transfer.Boundary.HELD) {
      Expr mixing =
          Exprs.is(line.diffusion(), 0) ? Expr.ZERO : Exprs.quotient(line.diffusion(), half(width));
      leave(direction, Exprs.is(speed, 0) ? mixing : Exprs.apply(Op.MAX, mixing, speed));
      Expr entering = Exprs.product(positive(Exprs.difference(mixing, speed)), end.density());
      if (!Exprs.is(entering, 0)) {
        boolean pool = system.find(symbol.name()).orElse(null) instanceof Declaration.Pool;
        add(
            pool ? Flow.Kind.RENEWAL : Flow.Kind.IMMIGRATION,
            "across the ends",
            false,
            symbol.ref(),
            Exprs.where(isLast(direction), Exprs.quotient(entering, width)),
            false);
      }
    }
  }

  private void leave(int direction, Expr speed) {
    if (!Exprs.is(speed, 0)) {
      add(
          Flow.Kind.MOVEMENT,
          "across the ends",
          true,
          null,
          Exprs.where(isLast(direction), Exprs.quotient(speed, width)),
          true);
    }
  }

  private void add(
      Flow.Kind kind,
      String label,
      boolean leaves,
      Expr.@Nullable Ref to,
      Expr rate,
      boolean perCapita) {
    flows.add(
        new Transfer.Direct(kind, label, List.of(), leaves, to, rate, perCapita, line.place()));
  }

  private static Expr towards(int direction, Expr drift) {
    return direction > 0 ? drift : Exprs.negative(drift);
  }

  private static Expr positive(Expr value) {
    return value instanceof Expr.Num number
        ? Exprs.num(Math.max(0, number.value()))
        : Exprs.apply(Op.MAX, value, Expr.ZERO);
  }

  private static Expr half(Expr value) {
    return Exprs.product(Exprs.num(0.5), value);
  }

  private static Expr mean(Expr a, Expr b) {
    return a.equals(b) ? a : half(Exprs.sum(a, b));
  }
}
