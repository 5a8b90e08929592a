package org.forager.acceptance.structure;

import static org.forager.acceptance.structure.StructuredRuns.assertClose;
import static org.forager.acceptance.structure.StructuredRuns.assertFixed;
import static org.forager.acceptance.structure.StructuredRuns.at;
import static org.forager.acceptance.structure.StructuredRuns.cells;
import static org.forager.acceptance.structure.StructuredRuns.example;
import static org.forager.acceptance.structure.StructuredRuns.leading;
import static org.forager.acceptance.structure.StructuredRuns.message;
import static org.forager.acceptance.structure.StructuredRuns.model;
import static org.forager.acceptance.structure.StructuredRuns.one;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.forager.presentation.equations.EquationGroups;
import org.junit.jupiter.api.Test;

/** Sites, axes and planes, against closed forms and values computed with SciPy. */
class SpaceTest {
  static final String LAKES =
      """
      space lakes = [rich, poor]
      parameter supply[s in lakes] = [2, 0.2]
      resource R[s in lakes] { starts 1  renews chemostat(R[s], 1, supply[s]) }
      consumer stayer[s in lakes] { starts 0.1  eats R[s] at R[s] efficiency 1  loses 0.5  moves to u in lakes at 0.05 }
      consumer rover[s in lakes] { starts 0.1  eats R[s] at R[s] efficiency 1  loses 0.5  moves to u in lakes at 0.5 }
      """;
  static final String COLUMN =
      """
      space depth = 0 .. 20 cells 200
      let light[z in depth] = 350 * exp(-0.2 * z - 0.015 * integral(y in depth to z: alga[y]))
      consumer alga[z in depth] { starts 1  grows monod(light[z], 0.04, 30)  loses 0.01  diffuses 0.36  drifts 0.04 }
      let biomass = integral(z in depth: alga[z])
      """;

  @Test
  void aSlowDisperserInvadesAFastOne() {
    Model rovers = model(LAKES).with("stayer", 0);
    double[] state =
        at(rovers, 500, rovers.coordinates().stream().map(Coordinate::name).toArray(String[]::new));
    assertEquals(0.175976510, leading(rovers, state).real(), 1e-7);
    assertEquals(
        List.of("stayer", "stayer"),
        rovers.coordinates().subList(2, 4).stream().map(Coordinate::owner).toList());
    assertEquals(0.5, rovers.rates().value("growth.rover[poor]", 0, rovers.start()), 1e-12);
  }

  @Test
  void theColumnHasTheValuesOfCentralDifferences() {
    assertEquals(0.01595642, leading(model(COLUMN)).real(), 1e-8);
    assertEquals(511.969, one(model(COLUMN), 5000, "biomass"), 1e-3);
  }

  @Test
  void aStiffColumnOfManyCellsTakesFewSteps() {
    Result run =
        Forager.analyse(
            model(COLUMN), "simulate", "until=5000", "show=biomass", "set=depth.cells=3000");
    assertEquals(511.96, run.table("series").number(1000, "biomass"), 2e-3);
    assertTrue((double) run.summary().get("steps") < 300, run.summary().toString());
  }

  @Test
  void theJacobianOfRunningSumsIsExact() {
    Model model = model(COLUMN.replace("0.2 * z", "0.01 * integral(y in depth from z: alga[y]^2)"));
    double[] x = new Random(1).doubles(200).toArray();
    double[][] jacobian = new double[200][200];
    model.rates().jacobian(0, x, jacobian);
    double[] up = new double[200];
    double[] down = new double[200];
    x[80] += 1e-3;
    model.rates().change(0, x, up);
    x[80] -= 2e-3;
    model.rates().change(0, x, down);
    for (int row = 0; row < 200; row++) {
      assertEquals((up[row] - down[row]) / 2e-3, jacobian[row][80], 1e-9);
    }
  }

  @Test
  void heldEndsGiveTheCriticalPatchSizeToSecondOrder() {
    Model model =
        model(
                "parameter L = 4\nspace patch = 1 .. 1 + L cells 20\nconsumer c[x in patch] { starts 1  grows 1  diffuses 0.5  drifts 0.3  ends 0, 0 }")
            .with("L", 3);
    double exact = 1 - 0.5 * Math.PI * Math.PI / 9 - 0.09 / 2;
    assertEquals(
        4,
        (leading(model).real() - exact) / (leading(model.with("patch.cells", 40)).real() - exact),
        0.05);
  }

  @Test
  void driftAloneIsOfSecondOrder() {
    Model model =
        model(
            """
        space ring = 0 .. 1 cells 50
        resource w[x in ring] { starts 2 + sin(2 * pi * x)  drifts -1  ends joined }
        let error = integral(x in ring: abs(w[x] - 2 - sin(2 * pi * (x + t))))
        """);
    assertTrue(one(model, 0.7, "error") / one(model.with("ring.cells", 100), 0.7, "error") > 3.9);
  }

  @Test
  void anOpenEndLetsTheDriftOutAndALayerThatDoesNotMixIsABarrier() {
    Model river =
        model(
            "space reach = 0 .. 10 cells 200\nresource w[x in reach] { starts 0  renews -0.2 * w[x]  drifts 1  ends 3, open }\nlet half = w[5.01]");
    assertClose(3 * Math.exp(-0.2 * 5.025), one(river, 60, "half"), 1e-4);
    Model lake =
        model(
            "space d = 0 .. 10 cells 10\nresource w[z in d] { starts z < 4  diffuses if 4 < z < 5 then 0 else 1 }");
    assertArrayEquals(new double[] {1, 0}, at(lake, 100, "w[4]", "w[6]"), 1e-9);
  }

  @Test
  void anyTransportConservesMassAndKeepsDensitiesPositive() {
    Random random = new Random(7);
    for (int trial = 0; trial < 12; trial++) {
      String mixing =
          List.of("", "diffuses 0.001", "diffuses 0.1 * (1 + sin(9 * x))", "diffuses c[x]")
              .get(trial % 4);
      Model model =
          model(
              "space a = 0 .. 1 cells "
                  + (5 + random.nextInt(60))
                  + "\nconsumer c[x in a] { starts 0.3 < x < 0.6  grows 0  "
                  + mixing
                  + "  drifts "
                  + random.nextGaussian()
                  + " * cos("
                  + 8 * random.nextDouble()
                  + " * x)  ends "
                  + (trial % 3 == 0 ? "joined" : "closed")
                  + " }");
      assertClose(
          Arrays.stream(model.start()).sum(), Arrays.stream(cells(model, 1, "c")).sum(), 1e-7);
      double[] state = random.doubles(model.start().length).map(u -> u < 0.4 ? 0 : u).toArray();
      double[] change = new double[state.length];
      model.rates().change(0, state, change);
      assertTrue(IntStream.range(0, state.length).allMatch(i -> state[i] > 0 || change[i] >= 0));
    }
  }

  @Test
  void onAPlaneAModeDecaysAtTheSumOfItsRates() {
    Model model =
        model(
            """
        space east = 0 .. 1 cells 40
        space north = 0 .. 2 cells 50
        resource w[x in east, y in north] { starts 1 + cos(pi * x) * cos(pi * y)  diffuses 0.01  diffuses 0.02 along north }
        let mode = integral(x in east, y in north: w[x, y] * cos(pi * x) * cos(pi * y))
        let below[x in east, y in north] = integral(u in north to y: x * u * w[x, u] / w[x, u])
        """);
    assertClose(0.5 * Math.exp(-0.04 * Math.PI * Math.PI), one(model, 1, "mode"), 1e-3);
    assertClose(0.4875 * 0.98 * 0.98 / 2, one(model, 0, "below[20,25]"), 1e-3);
  }

  @Test
  void inDiscreteTimeSharesMoveAndAKernelIsADensity() {
    Model sites =
        model(
            "time discrete\nspace p = 1 .. 3\nconsumer c[s in p] { starts s == 1  grows 0.5  moves to u in p at 0.1 * u }");
    assertArrayEquals(new double[] {1, 0.2, 0.3}, cells(sites, 1, "c"), 1e-15);
    Model kernel =
        model(
            "space a = 0 .. 4 cells 80\nresource w[x in a] { starts x < 1  moves to y in a at 0.25 }");
    assertClose(0.25 + 0.75 * Math.exp(-2), one(kernel, 2, "w[1]"), 1e-7);
    message(
        "bad-axis",
        "time discrete\nspace a = 0 .. 1 cells 10\nresource w[x in a] { starts 1  diffuses 1 }");
  }

  @Test
  void eachSiteHasItsOwnLevelsAndStages() {
    String text =
        """
        %s
        resource algae%s { level bare holds 0  level thick holds 2 starts 1  transition bare -> thick at %s }
        consumer snail%2$s {
          stage egg { starts 0  loses 0.2 }
          stage adult { starts 0.1  depletes algae.thick%4$s to bare at 0.5 handling 0.1 efficiency 0.3 into egg  loses 0.1 }
          transition egg -> adult after 1
        }
        event scrape at 3 { algae.thick = algae.thick%4$s / 2  algae.bare = 1 - algae.thick%4$s / 2 }
        """;
    Model sites =
        model(
            text.formatted("space shore = 1 .. 3", "[s in shore]", "1 / s", "[s]")
                .replace("{ algae.thick =", "{ algae.thick[s] =")
                .replace("algae.bare =", "algae.bare[s] ="));
    assertArrayEquals(
        at(model(text.formatted("", "", "0.5", "")), 9, "algae.thick", "algae", "snail"),
        at(sites, 9, "algae.thick[2]", "algae[2]", "snail[2]"),
        1e-7);
  }

  @Test
  void tooFewCellsAreSaidInTheVerdict() {
    Model front = example("classics/front");
    assertFalse(
        Forager.analyse(front, "simulate", "until=40").verdict().contains("cells are too wide"));
    Result coarse = Forager.analyse(front, "simulate", "until=40", "set=coast.cells=20");
    assertTrue(coarse.verdict().contains("cells are too wide"), coarse.verdict());
    assertTrue(
        coarse.notes().toString().contains("--set coast.cells=40"), coarse.notes().toString());
  }

  @Test
  void mistakesHaveAPlaceAndAFix() {
    assertFixed(
        "coarse-grid", COLUMN.replace("cells 200", "cells 10").replace("drifts 0.04", "drifts 1"));
    assertFixed("bad-axis", COLUMN.replace("drifts 0.04", "ends joined, open"));
    assertEquals(2, message("too-large", COLUMN.replace("cells 200", "cells 1e7")).place().line());
    message(
        "unit-mismatch",
        "time in h\n"
            + COLUMN
                .replace("20 cells", "20 [m] cells")
                .replace("0.2 * z - 0.015", "0.2 [1/m] * z - 0.015 [1/m]")
                .replace("0.36", "0.36 [m/h]"));
    message("not-a-space", LAKES.replace("space", "set"));
    message("not-a-space", LAKES.replace("loses 0.5", "diffuses 1"));
    message("index-outside-set", COLUMN + "let deep = alga[21]");
  }

  @Test
  void transportIsTypesetAsDerivatives() {
    List<String> lines =
        EquationGroups.of(model(COLUMN).system()).stream()
            .flatMap(group -> group.equations().stream())
            .map(equation -> equation.whole().plain())
            .toList();
    assertTrue(
        lines.getFirst().startsWith("∂alga[z]/∂t =")
            && lines.getFirst().contains("- 0.04 * ∂alga[z]/∂z + 0.36 * ∂²alga[z]/∂z²"),
        lines.getFirst());
    assertEquals("0.04 * alga[z] - 0.36 * ∂alga[z]/∂z = 0  at z = 0 and 20", lines.get(1));
    assertEquals(
        "light[z] = 350 * exp(-0.2 * z - 0.015 * integral(y in depth to z: alga[y]))  for z in depth",
        lines.get(2));
  }

  @Test
  void chartsRunAcrossTheIndex() {
    Model ramp = model("space a = 2 .. 4 cells 4\nstate u[x in a] starts 0\nu[x]' = x");
    Result run = Forager.analyse(ramp, "simulate", "until=10", "step=1", "at=3");
    Layer.Line profile = (Layer.Line) run.charts().getFirst().layers().getFirst();
    assertArrayEquals(new double[] {2.25, 2.75, 3.25, 3.75}, profile.x(), 1e-12);
    assertArrayEquals(new double[] {6.75, 8.25, 9.75, 11.25}, profile.y(), 1e-9);
    Chart.Moments moments = (Chart.Moments) run.charts().getFirst().pick();
    assertEquals(37.5, ((Layer.Line) moments.frame().apply(10).layers().getFirst()).y()[3], 1e-9);
    assertEquals(11.25, run.table("profiles").number(3, "u"), 1e-9);
    Layer.Region darkest = (Layer.Region) run.charts().get(1).layers().getLast();
    assertEquals("35 to 40", darkest.name());
    assertArrayEquals(new double[] {9.5, 10, 10, 9.5}, darkest.x());
    assertArrayEquals(new double[] {3.5, 3.5, 4, 4}, darkest.y());
  }

  @Test
  void thirtySpeciesAreToldApartAndRanked() {
    Result run =
        Forager.analyse(
            model(
                "set s = 1 .. 30\nresource R[i in s] { starts 1 }\nconsumer N[i in s] { starts 1  grows 0.01 * i }"),
            "simulate",
            "until=1");
    List<Layer> lines = run.charts().getFirst().layers();
    assertEquals(60, lines.stream().map(Layer::name).distinct().count());
    assertEquals(60, lines.stream().map(layer -> Palette.rgb(layer.colour())).distinct().count());
    assertTrue(
        lines.stream()
            .allMatch(
                layer ->
                    (((Layer.Line) layer).stroke() == Layer.Stroke.THIN)
                        == layer.name().startsWith("R")));
    Chart ranks =
        run.charts().stream()
            .filter(chart -> chart.x().name().equals("rank"))
            .findFirst()
            .orElseThrow();
    assertEquals("N[30]", ranks.layers().get(1).name());
  }
}
