package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Exporter;
import org.forager.core.plugin.Extensions;
import org.forager.library.Forager;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported scripts on long runs with narrow pulses, with delays, and with other parameters. */
class ForcedExportTest {
  /** Raise it with -Dforager.forced=N for a longer search. */
  private static final int RANDOM_MODELS = Integer.getInteger("forager.forced", 4);

  private static final String X = "model M\nstate x starts 0\n";
  private static final String FOLLOW =
      """
      model Follow
      parameter K = 10
      parameter lambda = K / 2
      parameter n = 1
      set s = 1 .. n
      set herd = [a, b]
      parameter W[i in herd] = K
      state R starts lambda
      R' = 0
      state z[j in s] starts j
      z[j]' = 0
      let x = R + 1000 * sum(j in s: z[j]) + W[b] / 1000
      """;

  /** The value that x must have at the end. */
  private record Case(String text, double until, double x) {}

  @TempDir Path folder;

  private static List<Case> cases() {
    double top = 2 * Math.acos(0.9999);
    List<Case> cases =
        new ArrayList<>(
            List.of(
                new Case(X + "x' = if sin(2 * pi * t) > 0.5 then 1 else 0", 60, 20),
                new Case(X + "x' = if sin(t) > 0.9999 then 1 else 0", 100, 16 * top),
                new Case(
                    X + "x' = max(0, sin(t) - 0.9999)",
                    100,
                    16 * (2 * Math.sin(top / 2) - 0.9999 * top)),
                new Case(X + "x' = exp(-((t - 61.3) / 0.001)^2)", 100, 0.001 * Math.sqrt(Math.PI)),
                new Case(X + "x' = if (t - 7.01) * (t - 7.02) < 0 then 1 else 0", 100, 0.01),
                new Case(
                    X
                        + "x' = 0\nstate c starts 0\nc' = cos(t)\nevent peak when c > 0.9999 { x = x + 1 }",
                    100,
                    16),
                new Case(X + "x' = 0\nevent e when mod(t, 1) > 0.999 { x = x + 1 }", 20, 20),
                new Case("model M\nstate x starts 1\nx' = -delay(x, 1)", 3, -1.0 / 6),
                new Case(X + "x' = delay(x, 2, t^2)", 2, 8.0 / 3),
                new Case(X + "x' = 1\nevent cull when x > 1 after 0.5 { x = 0 }", 10, 1),
                new Case(
                    X
                        + "state p starts 0\np' = 0\nx' = delay(p, 9)\nevent on at 5 { p = 1 }\nevent off at 5.001 { p = 0 }",
                    100,
                    0.001),
                new Case(
                    "model M\ntime discrete\nstate x starts 1\nnext x = x + delay(x, 1)", 8, 55),
                new Case(
                    "model M\nresource x { starts 1  renews x * (if t < 100 then -1 else 1) }",
                    200,
                    1)));
    Random random = new Random(22);
    for (int i = 0; i < RANDOM_MODELS; i++) {
      String text = forced(random);
      cases.add(
          new Case(
              text,
              60,
              Courses.of(Forager.parse(text), new double[] {60}, List.of("x")).getFirst()[0]));
    }
    return cases;
  }

  /**
   * A resource with a grazer, fed by short pulses; x sums the grazer, so no missed pulse is
   * forgotten.
   */
  private static String forced(Random random) {
    double speed = random.nextDouble(0.3, 3);
    double phase = random.nextDouble(6);
    double width = Math.pow(10, random.nextDouble(-3, -1));
    String wave = "sin(" + speed + " * t + " + phase + ")";
    String pulse =
        switch (random.nextInt(8)) {
          case 0 -> "(if " + wave + " > cos(w) then 1 / w else 0)";
          case 1 -> "max(0, " + wave + " - cos(w)) / w^3";
          case 2 -> "exp((" + wave + " - 1) / w^2) / w";
          case 3 -> "(abs(mod(t, " + (1 + speed) + ") - 0.7) < w) / w";
          case 4 -> "(" + wave + " + cos(1.41 * t) > 1.9) * 5";
          case 5 -> "(floor(t / 3 + w) - floor(t / 3)) / w";
          case 6 -> "(C < 0.8 and " + wave + "^2 < w^2) / w";
          default -> "delay((" + wave + " > cos(w)) / (w * (1 + C)), " + (1 + phase) + ")";
        };
    return X
        + "x' = C\nparameter w = "
        + width
        + "\nresource R { starts 1  renews logistic(R, 0.5, 2) + "
        + pulse
        + " }\nconsumer C { starts 0.5  eats R at 0.4 * R handling 0.1 efficiency 0.5  loses 0.2 }";
  }

  private String write(String format, String name, String text) {
    Exporter exporter = Extensions.EXPORTERS.get(format);
    String file = name + "." + exporter.fileExtension();
    WholeFile.write(folder.resolve(file), exporter.write(Forager.parse(text)));
    return file;
  }

  private List<String> run(String format, String program) throws Exception {
    WholeFile.write(folder.resolve("program"), program);
    return Courses.output(
            folder, List.of(format.equals("r") ? "Rscript" : "/usr/bin/python3", "program"))
        .lines()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python"})
  void noPulseIsMissed(String format) throws Exception {
    List<Case> cases = cases();
    StringBuilder program = new StringBuilder();
    for (int i = 0; i < cases.size(); i++) {
      write(format, "m" + i, cases.get(i).text());
      program.append(
          (format.equals("r")
                  ? "message(%1$d); e <- new.env(); source('m%1$d.R', e); cat(format(tail(e$simulate(%2$s, %2$s)$x, 1), digits = 15), '\\n')\n"
                  : "import m%1$d; print(m%1$d.simulate(%2$s, %2$s)[-1]['x'])\n")
              .formatted(i, Numbers.exact(cases.get(i).until())));
    }
    List<String> ends = run(format, program.toString());
    for (int i = 0; i < cases.size(); i++) {
      Case one = cases.get(i);
      assertEquals(one.x(), Double.parseDouble(ends.get(i)), 1e-5 * Math.abs(one.x()), one.text());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python"})
  void derivedValuesFollowTheParameters(String format) throws Exception {
    write(format, "m", FOLLOW);
    String program =
        format.equals("r")
            ? """
              source('m.R')
              show <- function(...) cat(format(simulate(1, parameters = list(...))$x[1], digits = 12), '\\n')
              show(K = 100); show(); show(lambda = 7, n = 2); show(`W[b]` = 20, R = 1)
              K <- 100; show(); show(K = 20)
              cat(tryCatch(show(k = 1), error = conditionMessage))
              """
            : """
              import m
              def show(**given): print(m.simulate(1, parameters=given)[0]['x'])
              show(K=100); show(); show(**{'lambda': 7, 'n': 2}); show(**{'W[b]': 20, 'R': 1})
              m.K = 100; show(); show(K=20)
              try: show(k=1)
              except ValueError as fault: print(fault)
              """;
    List<String> lines = run(format, program);
    assertArrayEquals(
        new double[] {1050.1, 1005.01, 3007.01, 1001.02, 1050.1, 1010.02},
        lines.stream().limit(6).mapToDouble(Double::parseDouble).toArray(),
        1e-9);
    assertEquals("There is no parameter or variable 'k'.", lines.getLast());
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python"})
  void whatAScriptCannotFollowIsRefusedOrStopsIt(String format) throws Exception {
    String slide =
        "model M\nparameter a = %s\nresource R { starts 2  renews logistic(R, 1, 10) }\n"
            + "consumer N { starts 1  eats R at (if R > 1 then a else 0) efficiency 0.1  loses 0.05 }";
    Message refusal =
        assertThrows(ForagerException.class, () -> write(format, "m", slide.formatted(3)))
            .messages()
            .getFirst();
    assertTrue(
        refusal.text().contains("slides") && refusal.place().line() == 4, refusal.toString());
    write(format, "slide", slide.formatted(0));
    write(format, "dip", "model M\nconsumer C { starts 1  grows if t < 2000 then -1 else 1 }");
    List<String> lines =
        run(
            format,
            format.equals("r")
                ? """
          for (f in c('slide.R', 'dip.R')) {
            source(f)
            cat(tryCatch(simulate(4000, parameters = if (f == 'slide.R') list(a = 3)), error = conditionMessage), '\\n')
          }
          """
                : """
          import slide, dip
          for script, given in (slide, {'a': 3}), (dip, {}):
              try: script.simulate(4000, parameters=given)
              except RuntimeError as fault: print(fault)
          """);
    assertTrue(lines.getFirst().contains("flips without end"), lines.toString());
    assertTrue(lines.getLast().contains("back from below"), lines.toString());
  }
}
