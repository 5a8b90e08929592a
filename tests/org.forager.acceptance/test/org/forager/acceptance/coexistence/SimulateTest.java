package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class SimulateTest {
  private static final Model DECAY =
      Forager.parse(
          "model M parameter k = 1 state x starts 1 x' = -k * x scenario quick { k = 2 }");

  @Test
  void rowsFallOnRoundTimesAndOnTheEnd() {
    Table series = Forager.analyse(DECAY, "simulate", "until=1.05", "step=0.1").table("series");
    assertEquals(12, series.rows());
    assertEquals(0.3, series.number(3, "t"));
    assertEquals(1.05, series.number(11, "t"));
    assertEquals(1001, Forager.analyse(DECAY, "simulate", "until=0.7").table("series").rows());
    assertEquals(
        4, Forager.analyse(DECAY, "simulate", "until=0.3", "step=0.1").table("series").rows());
  }

  @Test
  void theDefaultEndSuitsTheModel() {
    for (double rate : new double[] {1e-4, 1, 1e3}) {
      double lifetimes =
          rate
              * (Double)
                  Objects.requireNonNull(
                      Forager.analyse(DECAY.with("k", rate), "simulate").summary().get("until"));
      assertTrue(lifetimes >= 4 && lifetimes <= 50, "" + lifetimes);
    }
    Model late = Forager.parse("model M state x starts 1 x' = -x event push at 300 { x = 1 }");
    assertTrue(
        (Double) Objects.requireNonNull(Forager.analyse(late, "simulate").summary().get("until"))
            > 300);
  }

  @Test
  void overlaysScenarios() {
    Result result = Forager.analyse(DECAY, "simulate", "until=1", "step=1", "scenarios=base,quick");
    assertEquals("quick", result.table("series").get(3, "scenario"));
    assertClose(Math.exp(-2), result.table("series").number(3, "x"), 1e-7);
    assertEquals(
        List.of("base", "quick"),
        result.charts().getFirst().layers().stream().map(Layer::name).toList());
  }

  @Test
  void streamsItsRowsAndStillChartsASpike() {
    long[] rows = {0};
    Monitor monitor =
        new Monitor() {
          @Override
          public Optional<Run.Sink> stream(List<Table.Column> columns) {
            return Optional.of((t, values) -> rows[0]++);
          }
        };
    Model model =
        Forager.parse("model M state x starts 1 x' = -x let spike = if t == 33333 then 7 else 0");
    Result result =
        Analyses.run(
            "simulate",
            model,
            Map.of("until", "100000", "step", "1", "show", "spike"),
            Path.of(""),
            Context.standard().with(monitor));
    assertEquals(100_001, rows[0]);
    assertEquals(0, result.table("series").rows());
    double[] drawn = ((Layer.Line) result.charts().getFirst().layers().getFirst()).y();
    assertTrue(drawn.length <= 4000);
    assertEquals(7, Arrays.stream(drawn).max().orElseThrow());
  }

  @Test
  void keepsTheRowsBeforeAFailure() {
    Result result =
        Forager.analyse(
            Forager.parse("model M state x starts 1 x' = x^2"), "simulate", "until=2", "step=0.3");
    assertNotNull(result.failure());
    assertEquals(4, result.table("series").rows());
    assertClose(10, result.table("series").number(3, "x"), 1e-6);
  }

  @Test
  void scalesSmallVariablesIntoView() {
    Chart chart =
        Forager.analyse(Cases.example("papers/snails"), "simulate", "until=1000")
            .charts()
            .getFirst();
    assertEquals("digger (snail/cm^2) × 1000", chart.layers().get(1).name());
  }

  @Test
  void refusesWhatCannotBeDone() {
    Cases.assertRefused("Did you mean 'x'", DECAY, "simulate", "show=X");
    Cases.assertRefused("negative", DECAY, "simulate", "until=-1");
    Cases.assertRefused("too many", DECAY, "simulate", "until=1e9", "step=1");
    Cases.assertRefused(
        "whole numbers",
        Forager.parse("model M time discrete state x starts 1 next x = x"),
        "simulate",
        "until=2.5");
  }
}
