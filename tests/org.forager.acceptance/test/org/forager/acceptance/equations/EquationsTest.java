package org.forager.acceptance.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.library.Forager;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.forager.presentation.equations.Equation;
import org.forager.presentation.equations.EquationGroups;
import org.forager.presentation.equations.LatexExporter;
import org.forager.presentation.equations.MathText;
import org.forager.presentation.equations.TypesetFormula;
import org.junit.jupiter.api.Test;

/** What is shown must be what is solved: the equations are read back as a model and evaluated. */
class EquationsTest {
  private static final String SETS =
      """
      set s = 1 .. 3
      set herd = [gazelle, topi]
      parameter a[i in herd, j in s] = 0.1 * j + (if i == topi then 0.3 else 0.1)
      parameter h = 0.4
      """;

  private static List<Equation> equations(Model model) {
    return EquationGroups.of(model.system()).stream()
        .flatMap(section -> section.equations().stream())
        .toList();
  }

  private static Equation equation(String model, String subject) {
    return equations(Forager.parse("model M\n" + model)).stream()
        .filter(one -> one.subject().equals(subject))
        .findFirst()
        .orElseThrow();
  }

  /** The printed equations as a model of plain states. */
  private static Model readBack(Model model) {
    StringBuilder text =
        new StringBuilder(
            "model Back\n" + (model.system().discrete() ? "time discrete\n" : "") + SETS);
    for (Equation equation : equations(model)) {
      String name = equation.subject().replace('.', '_');
      String indices =
          equation.scope().isEmpty()
              ? ""
              : "[" + equation.scope().plain().substring("for ".length()) + "]";
      String right =
          equation.parts().stream()
              .map(part -> part.sign() + " " + part.value().plain())
              .collect(Collectors.joining(" "));
      String left = equation.left().plain();
      String line =
          left.contains("'") || left.startsWith("next ")
              ? "state " + name + indices + " starts 1\n" + left + right
              : "let " + name + indices + " =" + right;
      text.append(
          Set.of("s", "herd").contains(name)
              ? ""
              : line.replaceAll("(?<=[a-zA-Z])\\.(?=[a-z])", "_") + "\n");
    }
    return Forager.parse(text.toString());
  }

  @Test
  void printedEquationsHaveTheModelsRates() {
    String web =
        """
        resource R[i in s] { starts 1  renews 1 - R[i] - 0.1 * sum(j in s: R[j]) }
        resource film {
          level bare holds 0
          level thin holds h
          level thick holds 2 starts 1
          transition bare -> thin at 0.7
          transition thin -> thick at 0.2 + h
        }
        consumer N[i in herd] {
          starts 1
          eats R[j] for j in s at a[i, j] * R[j] / (1 + sum(k in herd: N[k])) handling h efficiency 0.5
          eats R[2] at 0.3 * R[2] efficiency 0.1
          eats N[j] for j in herd at a[j, 1] * a[i, 3] * N[j] handling 0.2 efficiency 0.2
          depletes film.thin, film.thick to bare at 0.3 handling 0.1 efficiency 0.3
          loses 0.1 + h
          immigrates 0.01
        }
        consumer P { starts 1  eats N[topi] at 0.6 * N[topi] handling h efficiency 0.3  grows -h * P  loses -0.1 }
        """;
    Random random = new Random(1);
    for (String time : List.of("", "time discrete\n")) {
      Model model = Forager.parse("model Web\n" + time + SETS + web);
      Model back = readBack(model);
      List<String> names = back.coordinates().stream().map(Coordinate::name).toList();
      assertEquals(9, names.size());
      for (int trial = 0; trial < 10; trial++) {
        double[] state = random.doubles(9, 0.1, 2).toArray();
        double[] same = new double[9];
        int[] at =
            model.coordinates().stream()
                .mapToInt(one -> names.indexOf(one.name().replace('.', '_')))
                .toArray();
        IntStream.range(0, 9).forEach(i -> same[at[i]] = state[i]);
        double[] wanted = new double[9];
        double[] shown = new double[9];
        model.rates().change(0, state, wanted);
        back.rates().change(0, same, shown);
        IntStream.range(0, 9)
            .forEach(i -> assertEquals(wanted[i], shown[at[i]], 1e-12, names.get(at[i])));
      }
    }
  }

  private static String formula(Random random, int depth) {
    if (depth == 0) {
      return List.of("a", "b", "c", "2", "3e-5", "1").get(random.nextInt(6));
    }
    String x = "(" + formula(random, random.nextInt(depth)) + ")";
    String y = "(" + formula(random, depth - 1) + ")";
    return List.of(
            x + "+" + y,
            x + "-" + y,
            x + "*" + y,
            x + "/" + y,
            y + "/" + x,
            "-" + y,
            y + "^2",
            "b^" + y,
            "expm1" + y,
            "exp" + y)
        .get(random.nextInt(10));
  }

  /** Reads LaTeX as a person does: braces that do not show do not group. */
  private static String spoken(String latex) {
    String text =
        latex
            .replace("\\left(", "(")
            .replace("\\right)", ")")
            .replace("\\mathrm{exp}\\!", "exp")
            .replaceAll("\\\\(,|cdot|times)", "*");
    for (String before = ""; !before.equals(text); ) {
      before = text;
      text =
          text.replaceAll("\\\\frac\\{([^{}]*)}\\{([^{}]*)}", "(($1)/($2))")
              .replaceAll("e\\^\\{([^{}]*)}", "exp($1)")
              .replaceAll("(?<!e)\\^\\{([^{}]*)}", "^($1)")
              .replaceAll("(?<![c}^])\\{([^{}]*)}(?=\\^)", "$1");
    }
    return text;
  }

  @Test
  void bracketsKeepTheValueOfRandomFormulas() {
    String head = "model M\nparameter a = 0.7\nparameter b = 1.3\nparameter c = -0.4\n";
    Random random = new Random(2);
    List<String> lets = new ArrayList<>();
    Model model =
        Forager.parse(
            head
                + IntStream.range(0, 300)
                    .mapToObj(i -> "let value" + i + " = " + formula(random, 4) + "\n")
                    .collect(Collectors.joining()));
    for (Equation equation : equations(model)) {
      MathText whole = equation.whole();
      lets.add("let " + whole.plain());
      lets.add(
          "let tex"
              + equation.subject()
              + " "
              + spoken(whole.latex().substring(whole.latex().indexOf('='))));
    }
    Rates wanted = model.rates();
    Rates shown = Forager.parse(head + String.join("\n", lets)).rates();
    int compared = 0;
    for (int i = 0; i < 300; i++) {
      double value = wanted.value("value" + i, 0, new double[0]);
      if (Math.abs(value) < 1e12) {
        compared++;
        assertEquals(
            value,
            shown.value("value" + i, 0, new double[0]),
            1e-7 * Math.abs(value) + 1e-12,
            lets.get(2 * i));
        assertEquals(
            value,
            shown.value("texvalue" + i, 0, new double[0]),
            1e-7 * Math.abs(value) + 1e-12,
            lets.get(2 * i + 1));
      }
    }
    assertTrue(compared > 250);
  }

  @Test
  void namesBecomeSymbolsButNeverTheSameOne() {
    String names = "alpha0 mu_D gammaG α1 R2 cmax rate sigmaD sigma_D";
    String model =
        Arrays.stream(names.split(" "))
            .map(name -> "parameter " + name + " = 1\n")
            .collect(Collectors.joining());
    assertEquals(
        List.of(
            "\\alpha_{0}",
            "\\mu_{D}",
            "\\gamma_{G}",
            "\\alpha_{1}",
            "R_{2}",
            "c_{\\mathrm{max}}",
            "\\mathrm{rate}",
            "\\mathrm{sigmaD}",
            "\\mathrm{sigma\\_D}"),
        equation(model + "let y = " + names.replace(" ", " + "), "y").parts().stream()
            .map(part -> part.value().latex())
            .toList());
  }

  @Test
  void eachKindHasItsNaturalForm() {
    String eater =
        "parameter h = 1\nconsumer C { starts 1  eats R at R handling h efficiency 1 }\n";
    Equation pool = equation(eater + "resource R { starts 1  renews 2 }", "R");
    assertEquals(
        "\\frac{\\mathrm{d}R}{\\mathrm{d}t} = 2 - \\frac{R}{1 + h \\, R} \\, C",
        pool.whole().latex());
    assertEquals(
        List.of("renewal", "eaten by C"), pool.parts().stream().map(Equation.Part::label).toList());
    assertEquals(List.of(4, 3), pool.parts().stream().map(part -> part.place().line()).toList());
    assertEquals(
        "0 =", equation(eater + "fast resource R { starts 1  renews 2 - R }", "R").left().plain());
    assertEquals(
        "x(t + 1) = 2 \\, x",
        equation("time discrete\nstate x starts 1\nnext x = 2 * x", "x").whole().latex());
    assertEquals(
        "y = x(t - \\tau)",
        equation("parameter tau = 1\nstate x starts 1\nx' = -y\nlet y = delay(x, tau)", "y")
            .whole()
            .latex());
    assertEquals(
        List.of(
            "F.patch' = 1 - F.patch",
            "F.patch -> min(F.patch, 0.2)  at rate 3 * C",
            "F = mean(F.patch)",
            "C' = 3 * mean(max(0, F.patch - 0.2)) * C",
            "C -> C / 2  when F < 0.3"),
        equations(
                Forager.parse(
                    """
            model M
            resource F in patches { renews 1 - F }
            consumer C { starts 1  depletes F to 0.2 at 3 efficiency 1 }
            event cull when F < 0.3 { C = C / 2 }
            """))
            .stream()
            .map(one -> one.whole().plain())
            .toList());
  }

  private static List<String> labels(String model, String subject) {
    return equation(model, subject).parts().stream().map(Equation.Part::label).toList();
  }

  @Test
  void plainTermsAreLabelledByTheirForm() {
    String epidemic =
        """
        state S starts 1  state I starts 1  state P starts 1
        let hunted = S * P
        S' = S * (1 - S) - 2 * S * I - hunted + 0.1
        I' = 2 * S * I - I^2
        P' = P * (S - 1)
        """;
    assertEquals(List.of("net gain", "to I", "loss, depends on P", "gain"), labels(epidemic, "S"));
    assertEquals(List.of("from S", "loss"), labels(epidemic, "I"));
    assertEquals(List.of(""), labels(epidemic, "P"));
    assertEquals(
        List.of("at time t", "loss"),
        labels("time discrete  state x starts 1  next x = x - x^2", "x"));
  }

  @Test
  void whatIsTooWideForThePageIsFitted() {
    String name = "theAttackRateOfTheJuveniles";
    String document =
        new LatexExporter()
            .write(
                Forager.parse(
                    "model M  parameter N = 1  let y = min(N, 2 * N, 3 * N) + 1"
                        .replace("N", name)));
    assertTrue(document.contains("\\fit{\\linewidth}{$\\mathrm{" + name), document);
    assertTrue(document.contains("\\fit{0.75\\linewidth}{$\\displaystyle \\mathrm{min}"), document);
  }

  @Test
  void everyExampleIsTypesetAndDrawn() throws IOException {
    for (String folder : List.of("papers", "classics")) {
      try (Stream<Path> files =
          Files.list(Path.of(System.getProperty("forager.root"), "dsl-examples", folder))) {
        for (Path file : files.filter(one -> one.toString().endsWith(".crm")).toList()) {
          Model model = Forager.load(file);
          equations(model)
              .forEach(
                  one ->
                      assertTrue(
                          TypesetFormula.of(one.whole().latex()).orElseThrow().width() > 1,
                          one.whole().latex()));
          assertTrue(
              SvgDiagramCanvas.svg(
                      new org.forager.presentation.diagram.FoodWebDiagram(model, false), null)
                  .contains("<text"),
              file.toString());
        }
      }
    }
  }

  @Test
  void usersTextStaysTextInLatex() {
    String name = "`a&b%#\\x{$Ж`";
    Model model =
        Forager.parse(
            "/** 5% of \\input{x} & $y_1$ */ model M\nparameter " + name + " = 1\nlet y = " + name);
    String document = new LatexExporter().write(model);
    assertTrue(
        document.contains("5\\% of \\textbackslash{}input\\{x\\} \\& \\$y\\_1\\$"), document);
    assertTrue(document.contains("\\mathrm{a\\&b\\%\\#{\\backslash}x\\{\\$\\text{Ж}}"), document);
    assertTrue(document.contains("\\DeclareUnicodeCharacter{0416}"), document);
    assertTrue(TypesetFormula.of(equations(model).getFirst().whole().latex()).isPresent());
  }
}
