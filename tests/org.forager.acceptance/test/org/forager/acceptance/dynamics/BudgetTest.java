package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertClose;
import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.at;
import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.row;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static double total(Result result, String process) {
    Table totals = result.table("totals");
    return totals.number(row(totals, "process", process), "total");
  }

  @Test
  void totalsAreIntegralsWhateverTheRows() {
    Model model =
        model(
            """
        resource R { starts 0  renews 2 }
        consumer C { fixed 1  eats R at R }
        event spill at 5 { R = R + 3 }
        """);
    Result result = run(model, "budget", "until=6", "points=2");
    assertClose(12, total(result, "renewal"), 1e-8);
    assertClose(3, total(result, "event spill"), 1e-8);
    assertClose(2 * (1 - Math.exp(-6)) + 3 * Math.exp(-1) - 15, total(result, "eaten by C"), 1e-7);
  }

  @Test
  void theProcessesOfEveryKindOfVariableAddUpToItsChange() {
    Map<String, List<String>> cases =
        Map.of(
            "papers/snails", List.of("algae", "algae.thin", "grazer"),
            "papers/kelp-two-storms", List.of("kelp"),
            "papers/ungulates-body-size", List.of("CC", "N[medium]"),
            "classics/food-chain", List.of("herbivore"));
    cases.forEach(
        (name, variables) -> {
          Model model = example(name);
          for (String variable : variables) {
            double[] totals =
                column(
                    run(model, "budget", "show=" + variable, "until=70").table("totals"), "total");
            double change = at(model, 70, variable)[0] - at(model, 0, variable)[0];
            assertEquals(
                change,
                Arrays.stream(totals).sum(),
                1e-6 * Arrays.stream(totals).map(Math::abs).sum(),
                variable);
          }
        });
  }

  @Test
  void membersOfASetEatApart() {
    Table budget =
        run(
                example("papers/ungulates-mouth-size").with("N[topi]", 0),
                "budget",
                "show=L",
                "until=1")
            .table("budget");
    assertEquals(0, budget.number(0, "eaten by N[topi]"));
    assertTrue(budget.number(0, "eaten by N[wildebeest]") < 0);
  }

  @Test
  void patchesRenewAsTheirMeanDoesWhenRenewalIsLinear() {
    Table budget =
        run(example("papers/patches"), "budget", "show=food", "until=20", "points=21")
            .table("budget");
    for (int row = 0; row < budget.rows(); row++) {
      assertClose(20 * (1 - budget.number(row, "food")), budget.number(row, "renewal"), 1e-4);
    }
  }

  @Test
  void aFormulaHasNoBudget() {
    assertRefused("No process", example("papers/kelp-two-states"), "budget", "show=size");
  }

  @Test
  void anEventThatIsOverriddenAddsNothing() {
    Model model =
        model(
            "state x starts 8  x' = 0  event halve at 1, 2 { x = x / 2 }  event add at 2 { x = x + 1 }");
    Result result = run(model, "budget", "until=3");
    assertEquals(-4, total(result, "event halve"));
    assertEquals(1, total(result, "event add"));
    assertEquals(1, result.notes().size(), result.notes().toString());
  }
}
