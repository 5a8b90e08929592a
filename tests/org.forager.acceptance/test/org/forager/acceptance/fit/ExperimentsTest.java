package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Choosing rows, telling experiments apart, and the units of files and options. */
class ExperimentsTest extends Fitting {
  private static final String FLASKS =
      "parameter r = 0.5  consumer a { starts 1 grows r }  consumer b { starts 1 grows r }";
  private static final String TREATMENTS =
      """
      "",time,species,count,treatment
      1,1,a,2,alone
      2,2,a,4,alone
      3,1,a,1,mixed
      4,2,a,1,mixed
      5,1,b,2,alone
      6,2,b,4,alone
      7,1,b,1,mixed
      8,2,b,1,mixed
      """;

  @Test
  void groupsAreNeverPooledSilently() {
    Result pooled = fit(FLASKS, TREATMENTS);
    assertTrue(
        pooled.verdict().contains("'treatment' splits the rows into alone and mixed"),
        pooled.verdict());
    assertFalse(pooled.notes().toString().contains("gap"), pooled.notes().toString());
    assertTrue(
        fit(FLASKS, TREATMENTS, "conditions=treatment")
            .verdict()
            .contains("Nothing in the model depends on treatment"));
    assertTrue(
        fit(DECAY, "t,x,light\n0,1,5\n1,2,5\n0,1,9\n1,3,9\n").verdict().contains("'light' splits"));
    assertFalse(fit(DECAY, "t,x,remark\n0,1,wet\n1,2,\n2,1,cold\n").verdict().contains("Warning"));
  }

  @Test
  void rowsAndValuesAreChosen() {
    Result alone = fit(FLASKS, TREATMENTS, "estimate=r", "where=treatment=alone");
    assertEstimate(Math.log(2), alone, "r");
    assertFalse(alone.verdict().contains("Warning"), alone.verdict());
    String two = "day,Species,Volume,Cells\n1,P. aurelia,9,3\n2,P. aurelia,8,9\n";
    assertRefused("'Species' holds P. aurelia", FLASKS, two);
    assertRefused("option 'values'", FLASKS, two, "columns=a=P. aurelia");
    assertEstimate(
        Math.log(3), fit(FLASKS, two, "estimate=r", "columns=a=P. aurelia", "values=Cells"), "r");
  }

  @Test
  void eachExperimentHasItsOwnValues() {
    String data =
        csv(
            "food,jar,t,x",
            16,
            i ->
                (i < 8 ? "rich," : "poor,")
                    + (i / 4 % 2 + 1)
                    + ","
                    + i % 4
                    + ","
                    + (1 + i / 4) * Math.exp(-(i < 8 ? 0.2 : 0.7) * (i % 4)));
    Result fit =
        fit(DECAY, data, "conditions=food,jar", "each=x,k@food", "starts=2", "intervals=wald");
    assertEstimate(0.2, fit, "k@rich");
    assertEstimate(0.7, fit, "k@poor");
    assertEstimate(3, fit, "x@poor/1");
    Result given =
        fit(
            DECAY,
            data,
            "where=jar=1",
            "conditions=food",
            "given=x@rich=1,x@poor=3,k@poor=0.7",
            "estimate=k");
    assertEstimate(0.2, given, "k");
    Result scenario =
        fit(
            DECAY + "  scenario poor { k = 0.7  x = 3 }",
            data,
            "where=jar=1",
            "conditions=food",
            "estimate=k,x");
    assertEstimate(0.2, scenario, "k");
    assertEquals(0, (Double) scenario.summary().get("sse"), 1e-10);
    assertRefused("Did you mean 'poor'", DECAY, data, "conditions=food", "each=k@pour");
  }

  @Test
  void aConsumerAloneMeetsNoCompetitor() {
    // Alone each is logistic; together their sum is, and they stay equal.
    String model =
        "parameter r = 1  parameter K = 50  consumer a { starts 1 grows r * (1 - (a + b) / K) }  consumer b { starts 1 grows r * (1 - (a + b) / K) }";
    String data =
        csv(
            "culture,t,a,b",
            12,
            i -> {
              double decay = Math.exp(-0.8 * (i % 6));
              double density = i < 6 ? 20 / (1 + 19 * decay) : 10 / (1 + 9 * decay);
              return (i < 6 ? "mono," : "mixed,") + i % 6 + "," + density + "," + density;
            });
    Result fit =
        fit(
            model,
            data,
            "conditions=culture",
            "alone=mono",
            "estimate=r,K",
            "starts=2",
            "intervals=wald");
    assertEstimate(0.8, fit, "r");
    assertEstimate(20, fit, "K");
  }

  @Test
  void aPressStartsFromTheEquilibriumBeforeIt() {
    // x rests at S / k, and then relaxes towards the new supply's.
    Result fit =
        fit(
            "parameter S = 1  parameter k = 1  state x starts 99  x' = S - k * x",
            csv(
                "S,t,x",
                8,
                i ->
                    (2 + i / 4)
                        + ","
                        + i % 4
                        + ","
                        + (2 + i / 4 - (1 + i / 4) * Math.exp(-0.4 * (i % 4))) / 0.4),
            "conditions=S",
            "from=equilibrium",
            "estimate=k",
            "starts=2",
            "intervals=wald");
    assertEstimate(0.4, fit, "k");
  }

  @Test
  void aRunawayEstimateStillHasItsLimit() {
    // SciPy's profile gives 35.9 with 5 degrees of freedom and 40.6 with 6.
    Result fit =
        fit(
            "parameter r = 0.5  parameter K = 100  resource N { starts 5 renews logistic(N, r, K) }",
            "time,N\n0,2\n0,2.4\n1,4.1\n1,3.8\n2,8.3\n2,7.7\n3,15.6\n3,16.6\n",
            "estimate=N,r,K");
    assertEquals(35.9, cell(fit, "K", "lower"), 0.05);
    assertTrue(fit.verdict().contains("K > 35.9"), fit.verdict());
  }

  @Test
  void aFactorInAHeaderCounts() {
    String data = "time (days),algae (10^6 cells/ml)\n0,1\n1,2\n2,4\n";
    assertEstimate(
        Math.log(2),
        fit(
            "time in day  unit cells  parameter r = 0.5 [1/day]  resource algae { starts 1e6 [cells/mL] renews r * algae }",
            data,
            "estimate=r"),
        "r");
    assertTrue(
        fit("state algae starts 1  algae' = 0", data).verdict().contains("used as they stand"));
  }

  @Test
  void aDriversUnitIsConvertedOrToldOf() throws IOException {
    file(
        "time (days),medium (mu mol N / l),carbon (mg C/100 ml),light (lux)\n0,80,5,1\n1,80,5,1\n");
    Path path =
        Files.writeString(
            folder.resolve("driver.crm"),
            """
            model Driver
            time in day
            let N = series("data.csv", "medium") + 0 [mol/L]
            let C = series("data.csv", "carbon") + 0 [g/L]
            let light = series("data.csv", "light")
            state n starts 0 [mol/L]
            state c starts 0 [g/L]
            n' = N / 1 [day]
            c' = C / 1 [day]
            """);
    Result run = Forager.analyse(Forager.load(path), "simulate", "until=1", "step=1");
    assertClose(8e-5, run.tables().getFirst().get(1, "n"), 1e-9);
    assertClose(0.05, run.tables().getFirst().get(1, "c"), 1e-9);
    List<String> told =
        Forager.check(path).stream()
            .filter(one -> one.code().equals("data-note"))
            .map(Message::text)
            .toList();
    assertEquals(1, told.size(), told.toString());
    assertTrue(told.getFirst().contains("'lux'"));
  }

  @Test
  void optionsTakeUnits() {
    Model model =
        Forager.parse(
            "model M\ntime in day  parameter k = 1 [1/day]  state x starts 1 [g/L]  x' = -k * x");
    Result run =
        Forager.analyse(
            model, "simulate", "until=1 week", "step=84h", "set=k=0.01/hr,x=500 [mg/L]");
    assertEquals(7.0, run.tables().getFirst().get(2, "t"));
    assertClose(0.5 * Math.exp(-0.24 * 7), run.tables().getFirst().get(2, "x"), 1e-6);
    for (String wrong :
        List.of("until=2 kg", "set=k=1 g", "set=x=2 dozen", "set=kk=1/h", "until=1e")) {
      assertThrows(ForagerException.class, () -> Forager.analyse(model, "simulate", wrong), wrong);
    }
  }
}
