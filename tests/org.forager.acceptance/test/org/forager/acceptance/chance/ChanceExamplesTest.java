package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.assertRisk;
import static org.forager.acceptance.chance.Ensembles.last;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** The examples with chance, against closed forms and tests/reference/chance.py. */
class ChanceExamplesTest {
  private static Result run(String example, String kind, String... options) {
    Path folder = Path.of(System.getProperty("forager.root"), "dsl-examples", "chance");
    return Forager.analyse(Forager.load(folder.resolve(example + ".crm")), kind, options);
  }

  @Test
  void theReefIsBarrenTwoThirdsOfTheTime() {
    Result result = run("kelp-storms", "ensemble", "until=2000", "show=barrenShare", "runs=300");
    assertEquals(0.6748, last(result, "bands", "barrenShare", "mean"), 4 * 0.12 / Math.sqrt(300));
  }

  @Test
  void enrichedPreyDieOut() {
    assertRisk(
        run("enrichment", "ensemble", "until=60", "individuals=100", "runs=600"), "prey", 0.33);
  }

  @Test
  void withoutASeedBankTheFirstDryYearIsTheLast() {
    Result result = run("seed-bank", "ensemble", "until=3", "scenario=noBank", "runs=1000");
    assertRisk(result, "seeds", 1 - Math.pow(0.6, 3));
  }
}
