package org.forager.acceptance.structure;

import static org.forager.acceptance.structure.StructuredRuns.assertClose;
import static org.forager.acceptance.structure.StructuredRuns.assertFixed;
import static org.forager.acceptance.structure.StructuredRuns.at;
import static org.forager.acceptance.structure.StructuredRuns.leading;
import static org.forager.acceptance.structure.StructuredRuns.message;
import static org.forager.acceptance.structure.StructuredRuns.model;
import static org.forager.acceptance.structure.StructuredRuns.one;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.forager.presentation.equations.EquationGroup;
import org.forager.presentation.equations.EquationGroups;
import org.junit.jupiter.api.Test;

/** Life cycles, against closed forms and values computed with SciPy. */
class StagesTest {
  static final String POND =
      """
      resource plankton { starts 1  renews chemostat(plankton, 1, 2) }
      consumer perch {
        stage young { starts 0.1  eats plankton at 1.5 * plankton  loses 0.2 }
        stage adult { starts 0.1  eats plankton at plankton efficiency 0.8 into young  loses 0.1 }
        transition young -> adult at 0.5 * plankton
      }
      consumer roach { starts 0.1  eats plankton at plankton efficiency 0.5  loses 0.15 }
      """;

  @Test
  void stagesAreOnePopulationWithATotal() {
    Model pond = model(POND);
    assertArrayEquals(
        new double[] {0.29829887, 1.17408534, 1.72464773, 2.21939712, 1.17408534 + 1.72464773},
        at(pond, 50, "plankton", "perch.young", "perch.adult", "roach", "perch"),
        1e-7);
    assertEquals(
        List.of("plankton", "perch", "perch", "roach"),
        pond.coordinates().stream().map(Coordinate::owner).toList());
    assertEquals(0.00221135535, leading(pond, 0.3, 0, 0, 17 / 3.0).real(), 1e-10);
  }

  @Test
  void aFixedTimeGivesTheRootOfItsCharacteristicEquation() {
    Model pond = model(POND.replace("at 0.5 * plankton", "after 2"));
    assertEquals(0.0465695232, leading(pond, 0.3, 0, 0, 17 / 3.0).real(), 1e-9);
  }

  @Test
  void thoseAtTheStartLeaveEvenlyAndBeingEatenCounts() {
    Model model =
        model(
            """
        consumer fly {
          stage egg { starts 10  loses 0.1 * t }
          stage adult { starts 0 }
          transition egg -> adult after 2
        }
        consumer wasp { fixed 3  eats fly.egg at 0.1 * fly.egg }
        """);
    assertClose(10 * 0.25 * Math.exp(-0.05 * 2.25 - 0.3 * 1.5), one(model, 1.5, "fly.egg"), 1e-7);
    assertEquals(0, one(model, 50, "fly.egg"), 1e-9);
    assertEquals(one(model, 2, "fly.adult"), one(model, 50, "fly.adult"), 1e-8);
  }

  @Test
  void growthWithinAStageIsCarriedAndNoEntry() {
    Model model =
        model(
            "consumer fish { stage young { starts 0  immigrates 1  grows 0.3  loses 0.1 }  stage adult { loses 1 }  transition young -> adult after 5 }");
    assertArrayEquals(
        new double[] {Math.expm1(1) / 0.2, Math.E},
        at(model, 40, "fish.young", "fish.adult"),
        1e-6);
  }

  @Test
  void inDiscreteTimeAFixedTimeIsALeslieMatrix() {
    Model model =
        model(
            """
        time discrete
        consumer bird { stage chick { starts 6  loses 0.2 + 0.01 * t }  stage adult { starts 1  loses 0.3  bears chick at 0.9 }
          transition chick -> adult after 3 }
        """);
    double[] ages = {2, 2, 2};
    double adults = 1;
    for (int t = 0; t < 12; t++) {
      double kept = 0.8 - 0.01 * t;
      double born = 0.9 * adults;
      adults = 0.7 * adults + kept * ages[2];
      ages = new double[] {born, kept * ages[0], kept * ages[1]};
    }
    assertArrayEquals(
        new double[] {Arrays.stream(ages).sum(), adults},
        at(model, 12, "bird.chick", "bird.adult"),
        1e-12);
  }

  /** Large sets keep their loops and small ones are written out, so both sizes are tried. */
  @Test
  void sizeClassesPassOnAsAPoissonProcess() {
    Model model =
        model(
            """
        parameter n = 6
        set classes = 1 .. n
        set kinds = [slow, quick]
        consumer fish[i in kinds] {
          loses 0.1
          stage size[k in classes] { starts k == 1 }
          transition size[k] -> size[k + 1] for k in 1 .. n - 1 at i
        }
        """);
    for (Model sized :
        List.of(model, model.with("n", 400), model.rebuilt(model.system().expanded()))) {
      assertArrayEquals(
          new double[] {2 * Math.exp(-2.2), 8 * Math.exp(-4.2), Math.exp(-0.2)},
          at(sized, 2, "fish.size[slow,3]", "fish.size[quick,3]", "fish[quick]"),
          1e-8);
      assertEquals("fish[quick]", sized.coordinates().getLast().owner());
    }
  }

  @Test
  void classesWithFixedTimesAddUpToOne() {
    String ends = "stage adult { starts 1  loses 0.2  bears %s at 1 }";
    Model chain =
        model(
            "set s = 1 .. 3\nconsumer c { stage y[k in s] { starts 0  loses 0.1 }"
                + ends.formatted("y[1]")
                + "transition y[k] -> y[k + 1] for k in 1 .. 2 after k  transition y[3] -> adult after 0.5 }");
    Model whole =
        model(
            "consumer c { stage y { starts 0  loses 0.1 }"
                + ends.formatted("y")
                + "transition y -> adult after 3.5 }");
    assertClose(one(whole, 12, "c"), one(chain, 12, "c"), 1e-7);
  }

  @Test
  void aStageCanEatItsOwnKindAndUnitsAreConverted() {
    Model model =
        model(
            """
        time in day
        consumer c {
          stage young { starts 1000 [g] }
          stage old { starts 2 [kg]  eats young at 0.1 [1/kg/day] * young  bears young at 0 }
          transition young -> old at 0 [1/week]
        }
        """);
    assertArrayEquals(
        new double[] {1000 * Math.exp(-1), 2000}, at(model, 5, "c.young", "c.old"), 1e-4);
  }

  @Test
  void mistakesHaveAPlaceAndAFix() {
    assertFixed("unentered-stage", POND.replace("transition young -> adult at 0.5 * plankton", ""));
    assertFixed("unentered-stage", POND.replace(" into young", ""));
    assertEquals(6, message("wrong-stage", POND.replace("-> adult", "-> roach")).place().line());
    assertFixed("wrong-stage", POND.replace("into young", "into roach"));
    assertFixed("unknown-name", POND.replace("-> adult", "-> adlut"));
    message("wrong-food", POND + "consumer pike { starts 1  eats perch at perch efficiency 1 }");
    message("cannot-assign", POND + "event cull at 1 { perch = 0 }");
    message("unit-mismatch", "time in day\n" + POND.replace("0.5 * plankton", "0.5 [m]"));
    String timed = POND.replace("at 0.5 * plankton", "after 2");
    message("bad-duration", timed + "event cull at 1 { perch.young = 0 }");
    message("bad-duration", "time discrete\n" + timed.replace("after 2", "after 2.5"));
    message("not-constant", timed.replace("after 2", "after plankton"));
  }

  @Test
  void theNewWordsAreStillNames() {
    Model model =
        model(
            """
        parameter stage = 1  parameter space = 2  parameter after = 3  parameter into = 4  parameter ends = 5
        function mean(a, b) = (a + b) / 2
        set s = 1 .. 2
        state cells starts mean(stage, after)
        cells' = 0
        consumer moves { starts space  grows into * 0  loses ends * 0 }
        scenario solves { stage = 1  space = 1 }
        """);
    assertArrayEquals(new double[] {2, 2}, at(model, 1, "cells", "moves"));
  }

  @Test
  void aBudgetAndTheEquationsKnowTheLifeCycle() {
    Result budget = Forager.analyse(model(POND), "budget", "show=perch", "until=50");
    assertEquals(1.17408534 + 1.72464773 - 0.2, (double) budget.summary().get("change"), 1e-6);
    assertEquals(0, (double) budget.summary().get("unexplained"), 1e-6);
    assertEquals(2, budget.table("totals").rows());
    EquationGroup perch = EquationGroups.of(model(POND).system()).get(1);
    assertEquals(
        List.of(
            "perch.young' = - 0.2 * perch.young - 0.5 * plankton * perch.young + 0.8 * plankton * perch.adult",
            "perch.adult' = 0.5 * plankton * perch.young - 0.1 * perch.adult",
            "perch = perch.young + perch.adult"),
        perch.equations().stream().map(equation -> equation.whole().plain()).toList());
  }
}
