package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Whole studies. The references are from SciPy's least_squares. */
class PublishedTest extends Fitting {
  private static final String PELTS =
      """
      model Pelts
      parameter a = 1  parameter b = 1  parameter c = 1  parameter d = 1
      resource hare { starts 30  renews a * hare }
      consumer lynx { starts 4  eats hare at b * hare efficiency d / b  loses c }
      """;

  @Test
  @EnabledIfEnvironmentVariable(named = "FORAGER_LYNX_HARE", matches = ".+")
  void lynxAndHare() {
    for (String start :
        List.of("a=0.5,b=0.02,c=0.8,d=0.02", "a=0.1,b=0.1,c=0.1,d=0.1", "a=1,b=1,c=1,d=1")) {
      Result fit =
          Forager.analyse(
              Forager.parse(PELTS),
              "fit",
              "data=" + System.getenv("FORAGER_LYNX_HARE"),
              "estimate=a,b,c,d",
              "set=" + start);
      assertEstimate(0.54753602, fit, "a");
      assertEstimate(0.02811946, fit, "b");
      assertEstimate(0.8431707, fit, "c");
      assertEstimate(0.02655751, fit, "d");
      assertClose(753.716429, fit.summary().get("sse"), 1e-7);
      assertClose(0.02258833, cell(fit, "a", "se"), 1e-4);
      assertClose(0.5021182, cell(fit, "a", "lower"), 1e-5);
      assertClose(0.5940387, cell(fit, "a", "upper"), 1e-5);
      assertNoted(fit, "Time 0 is the year 1900");
    }
  }

  private static Result snails(Map<String, String> changes) {
    Path papers = Path.of(System.getProperty("forager.root"), "dsl-examples", "papers");
    Model model = Forager.load(papers.resolve("snails-fit.crm"));
    Map<String, String> options = Analyses.texts(model.system().analyses().getFirst(), model);
    options.putAll(changes);
    return Analyses.run("fit", model, options, papers, Context.standard());
  }

  @Test
  void snailsGiveTheirCombinationsAndNotAlpha0() {
    Result fit = snails(Map.of("starts", "2"));
    List<String> names = List.of("halfD", "halfG", "gainD", "gainG", "deltaD", "deltaG", "ratio");
    double[] scipy = {
      6.83718946e-3,
      1.91823073e-4,
      4.60991283e-5,
      8.51312888e-6,
      1.79283933e-3,
      9.19883386e-3,
      5.19654958e-2
    };
    double[] paper = {6.13e-3, 1.89e-4, 4.12e-5, 8.37e-6, 0.00177, 0.00907, 0.06};
    for (int i = 0; i < scipy.length; i++) {
      assertEstimate(scipy[i], fit, names.get(i));
      assertTrue(
          cell(fit, names.get(i), "lower") < paper[i]
              && paper[i] < cell(fit, names.get(i), "upper"),
          names.get(i));
    }
    assertClose(-390.810033, fit.summary().get("aic"), 1e-7);
    assertTrue(fit.verdict().contains("alpha0 cannot be identified"), fit.verdict());
    assertEquals(1, cell(fit, "alpha0", "estimate"));
  }

  @Test
  void snailsRatesAreFixedOnlyRelativeToAlpha0() {
    Result fit =
        snails(
            Map.of(
                "starts",
                "1",
                "intervals",
                "wald",
                "estimate",
                "alpha0,alpha1,muD,muG,gammaD,gammaG,deltaD,deltaG"));
    assertNoted(
        fit,
        "only alpha0 / alpha1, alpha0 / muD, alpha0 / muG, alpha0 * gammaD and alpha0 * gammaG");
    assertClose(6.83718946e-3, fit.table("combinations").get(1, "estimate"), 1e-4);
  }
}
