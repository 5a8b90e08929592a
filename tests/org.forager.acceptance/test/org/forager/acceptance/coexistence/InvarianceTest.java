package org.forager.acceptance.coexistence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** The same ecology, written in other ways, has the same verdict. */
class InvarianceTest {
  private static final int SPECIES = 3;

  /** How a web is written. */
  private record Spelling(
      double time,
      double density,
      double start,
      boolean reversed,
      boolean states,
      boolean doomed,
      int sites) {}

  /** Staged competitors for a food that may cycle, with interference; the last has one stage. */
  private static String web(long seed, Spelling how) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    String food = "(R[s] / u)";
    StringBuilder eaten = new StringBuilder();
    for (int k = 0; k < SPECIES; k++) {
      String intake =
          "%s * %s / (%s + %2$s)"
              .formatted(random.nextDouble(1, 2.5), food, random.nextDouble(0.4, 2));
      double ripens = random.nextDouble(0.3, 1.5);
      String dies =
          "T * (%s + %s * A%d[s] / u)"
              .formatted(random.nextDouble(0.2, 0.5), random.nextDouble(0.4), (k + 1) % SPECIES);
      String moves = "immigrates T * 0.5 * A%d[n + 1 - s]  loses T * 0.5".formatted(k);
      eaten.append(" - %s * A%d[s]".formatted(intake, k));
      String births = "T * %s * A%d[s]".formatted(intake, k);
      if (k == SPECIES - 1) {
        lines.add(
            "consumer A%d[s in site] { starts x * u  %s  loses %s  %s }"
                .formatted(
                    k,
                    how.states ? "immigrates 0.7 * " + births : "grows 0.7 * T * " + intake,
                    dies,
                    moves));
        continue;
      }
      lines.add(
          how.states
              ? "state J%d[s in site] starts x * u\nJ%1$d[s]' = %s - T * (0.1 + %s) * J%1$d[s]"
                  .formatted(k, births, ripens)
              : "consumer J%d[s in site] { starts x * u  immigrates %s  loses T * (0.1 + %s) }"
                  .formatted(k, births, ripens));
      lines.add(
          "consumer A%d[s in site] { starts x * u  immigrates T * %s * J%1$d[s]  loses %s  %s }"
              .formatted(k, ripens, dies, moves));
    }
    lines.add(
        "resource R[s in site] { starts u  renews T * (R[s] * (1 - %s / %s)%s + R[n + 1 - s] - R[s]) }"
            .formatted(food, random.nextDouble(1, 4), eaten));
    if (how.doomed) {
      lines.add("consumer weak { starts u  grows T * 0.1 * R[1] / (u + R[1])  loses T * 0.2 }");
    }
    return "model M parameter T = %s parameter u = %s parameter x = %s parameter n = %d set site = 1 .. n\n"
            .formatted(how.time, how.density, how.start, how.sites)
        + String.join("\n", how.reversed ? lines.reversed() : lines);
  }

  /** The outcome, and the species of each end state. */
  private static List<Object> verdict(long seed, Spelling how) {
    Result result = Forager.analyse(Forager.parse(web(seed, how)), "invasion");
    Set<List<Integer>> ends = new HashSet<>();
    for (String end : String.valueOf(result.summary().get("survivors")).split("\\|", -1)) {
      ends.add(IntStream.range(0, SPECIES).filter(k -> end.contains("A" + k)).boxed().toList());
    }
    return List.of(String.valueOf(result.summary().get("outcome")), ends);
  }

  @Test
  void theVerdictDoesNotDependOnHowTheModelIsWritten() {
    Set<Object> outcomes = new HashSet<>();
    for (long seed = 1000; seed <= 6000; seed += 1000) {
      List<Object> plain = verdict(seed, new Spelling(1, 1, 0.1, false, false, false, 1));
      outcomes.add(plain.getFirst());
      for (Spelling how :
          List.of(
              new Spelling(1e-4, 1e9, 0.1, false, false, false, 1),
              new Spelling(300, 1e-8, 0.1, true, false, false, 1),
              new Spelling(1, 1, 1e-4, false, false, true, 1),
              new Spelling(1, 1, 3, false, true, false, 1),
              new Spelling(1, 1, 0.1, false, false, false, 2))) {
        assertEquals(plain, verdict(seed, how), seed + " " + how);
      }
    }
    assertTrue(outcomes.size() > 1 && !outcomes.contains("undecided"), outcomes.toString());
  }
}
