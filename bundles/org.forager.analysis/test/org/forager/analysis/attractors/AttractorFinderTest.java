package org.forager.analysis.attractors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.Place;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;
import org.forager.engine.Engine;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AttractorFinderTest {
  private static Model flow(Expr dx, Expr dy) {
    List<Declaration> states =
        List.of(
            new Declaration.State(Symbol.of("x"), Exprs.num(0.3), new Term(dx, Place.NOWHERE)),
            new Declaration.State(Symbol.of("y"), Exprs.num(0.4), new Term(dy, Place.NOWHERE)));
    return Engine.compile(
        new EquationSystem(
            Symbol.of("M"), false, List.of(), states, List.of(), List.of(), List.of()));
  }

  /** Turns at the rate 2, with a radius that follows r' = r (growth - r^2). */
  private static @Nullable Attractor spiral(double growth) {
    Expr x = new Expr.Ref("x");
    Expr y = new Expr.Ref("y");
    Expr outwards =
        Exprs.difference(Exprs.num(growth), Exprs.sum(Exprs.product(x, x), Exprs.product(y, y)));
    Model model =
        flow(
            Exprs.difference(Exprs.product(outwards, x), Exprs.product(Exprs.num(2), y)),
            Exprs.sum(Exprs.product(outwards, y), Exprs.product(Exprs.num(2), x)));
    LongRun view = LongRun.of(model);
    return AttractorFinder.follow(
            view, model.start(), view.everything(), Context.standard(), RunSettings.THOROUGH)
        .attractor();
  }

  @Test
  void closesACycleWithItsPeriodAndItsMultiplier() {
    Attractor.Cycle cycle = assertInstanceOf(Attractor.Cycle.class, spiral(0.1));
    assertEquals(Math.PI, cycle.period(), 1e-5);
    assertEquals(Math.sqrt(0.1), Math.hypot(cycle.state()[0], cycle.state()[1]), 1e-5);
    assertEquals(Math.exp(-0.2 * Math.PI), cycle.multipliers().getFirst().real(), 0.02);
  }

  @Test
  void takesNoDyingOscillationForACycle() {
    assertArrayEquals(
        new double[2], assertInstanceOf(Attractor.FixedPoint.class, spiral(-0.01)).state(), 1e-9);
  }
}
