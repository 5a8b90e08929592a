package org.forager.acceptance.coexistence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.export.results.ResultFormats;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class OutcomesTest {
  private static final Model RIVALS = Forager.parse(Cases.RIVALS);

  @Test
  void mapsTheFourOutcomesOfCompetition() {
    Result result = Forager.analyse(RIVALS, "outcomes", "x=ab=0..2", "y=ba=0..2", "points=41");
    Table grid = result.table("grid");
    for (int row = 0; row < grid.rows(); row++) {
      double ab = grid.number(row, "ab");
      double ba = grid.number(row, "ba");
      String expected =
          ab == 1 || ba == 1 ? "" : ab < 1 ? (ba < 1 ? "a+b" : "a") : ba < 1 ? "b" : "a|b";
      assertEquals(expected, grid.get(row, "survivors"), ab + ", " + ba);
      assertEquals(expected.isEmpty(), "undecided".equals(grid.get(row, "outcome")));
    }
    Chart chart = result.charts().getFirst();
    assertEquals(new Chart.SetValues("ab", "ba"), chart.pick());
    assertEquals(
        Set.of("a", "b", "a + b", "a or b"),
        chart.layers().stream()
            .filter(Layer.Region.class::isInstance)
            .map(Layer::name)
            .collect(Collectors.toSet()));
  }

  @Test
  void skippingPointsLosesNothingInIntraguildPredation() {
    Model model =
        Forager.parse(
            """
            model M
            parameter K = 2
            parameter a = 0.5
            resource R { starts 1  renews R * (1 - R / K) }
            consumer prey { starts 0.1  eats R at 2 * R handling 0.1 efficiency 0.8  loses 0.3 }
            consumer top { starts 0.1  eats R at 0.5 * R handling 0.1 efficiency 0.8  eats prey at a * prey handling 0.1 efficiency 0.5  loses 0.4 }
            """);
    Table quick =
        Forager.analyse(model, "outcomes", "x=K=0.11..3", "y=a=0.1..3", "points=66").table("grid");
    Random random = new Random(4);
    for (int trial = 0; trial < 25; trial++) {
      int row = random.nextInt(quick.rows());
      Result thorough =
          Forager.analyse(
              model.with("K", quick.number(row, "K")).with("a", quick.number(row, "a")),
              "invasion");
      assertEquals(thorough.summary().get("survivors"), quick.get(row, "survivors"), "row " + row);
    }
  }

  @Test
  void previewsComeFirstAndThreadsDoNotMatter() {
    List<Result> previews = new ArrayList<>();
    Monitor watcher =
        new Monitor() {
          @Override
          public boolean wantsPreviews() {
            return true;
          }

          @Override
          public void preview(Result coarse) {
            previews.add(coarse);
          }
        };
    Map<String, String> options = Map.of("x", "ab=0.1..1.7", "y", "ba=0.2..1.9", "points", "50");
    Table one =
        Analyses.run(
                "outcomes", RIVALS, options, Path.of(""), new Context(Accuracy.DEFAULT, 1, watcher))
            .table("boundaries");
    Table many =
        Analyses.run(
                "outcomes",
                RIVALS,
                options,
                Path.of(""),
                new Context(Accuracy.DEFAULT, 4, Monitor.NONE))
            .table("boundaries");
    assertFalse(previews.getFirst().charts().isEmpty());
    assertEquals(ResultFormats.csv(one), ResultFormats.csv(many));
  }

  @Test
  void refusesWrongAxes() {
    Cases.assertRefused("Did you mean", RIVALS, "outcomes", "x=abb=0..1", "y=ba=0..1");
    Cases.assertRefused("different", RIVALS, "outcomes", "x=ab=0..1", "y=ab=0..1");
    Cases.assertRefused(
        "sizes a set",
        Cases.example("classics/macarthur"),
        "outcomes",
        "x=kinds=2..5",
        "y=cost=0..1");
  }

  @Test
  void aBandThinnerThanACellKeepsBothItsEdges() {
    // They coexist for 0.999 < Kb / Ka < 1 / 0.999.
    Model model =
        Forager.parse(
"""
model M
parameter Ka = 1
parameter Kb = 1
consumer a { starts 0.1  grows Ka - a - 0.999 * b }
consumer b { starts 0.2  grows Kb - b - 0.999 * a }
""");
    Table edges =
        Forager.analyse(model, "outcomes", "x=Ka=1..2", "y=Kb=0.93..2.1", "points=5")
            .table("boundaries");
    assertEquals(2, edges.number(edges.rows() - 1, "curve"));
    for (int row = 0; row < edges.rows(); row++) {
      boolean lower = "a".equals(edges.get(row, "between")) || "a".equals(edges.get(row, "and"));
      assertEquals(
          lower ? 0.999 : 1 / 0.999, edges.number(row, "Kb") / edges.number(row, "Ka"), 1e-6);
    }
  }
}
