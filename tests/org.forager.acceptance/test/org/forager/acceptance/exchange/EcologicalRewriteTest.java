package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Table;
import org.forager.core.system.Role;
import org.forager.library.Forager;
import org.forager.sbml.ecology.EcologicalRewrite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imported equations, rewritten with resources and consumers. */
class EcologicalRewriteTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("forager.root"), "dsl-examples");

  @TempDir Path folder;

  private static EcologicalRewrite rewrite(String text) {
    return new EcologicalRewrite(text, Path.of("m.crm"), List.of(), List.of());
  }

  /** Each equation is for the next of x, y and z. */
  private static String model(String... equations) {
    return IntStream.range(0, equations.length)
        .mapToObj(
            i -> "state %1$s starts 1\n%1$s' = %2$s\n".formatted("xyz".charAt(i), equations[i]))
        .collect(Collectors.joining("", "model M\n", ""));
  }

  private static void assertSameCourse(String before, String after) {
    Model plain = Forager.parse(before);
    List<String> names = plain.coordinates().stream().map(Coordinate::name).toList();
    double[] expected = Courses.of(plain, new double[] {5}, names).getFirst();
    double[] actual = Courses.of(Forager.parse(after), new double[] {5}, names).getFirst();
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], actual[i], 1e-5 * Math.abs(expected[i]) + 1e-9, after);
    }
  }

  @Test
  void rolesFollowFromTheEquations() {
    Map.of(
            model("x * (1 - y)", "y * (x - 2)"), "'y' as a consumer of 'x'; 'x' as a resource",
            model("x * (1 - x) - x * y / (1 + x)", "y * (1 - y / x)"),
                "'y' as a consumer of 'x'; 'x' as a resource",
            model(
                    "1 - x - y * (1 - exp(-x))",
                    "0.1 + 2 * y * (1 - exp(-x)) - y * z",
                    "z * (y - 1)"),
                "'y' as a consumer of 'x'; 'z' as a consumer of 'y'; 'x' as a resource",
            model("x * (1 - x - y / 2)", "y * (1 - y - x / 2)"),
                "'x' as a consumer; 'y' as a consumer",
            model("-x * y", "x * y - y", "y"), "'y' as a consumer of 'x'; 'x' as a resource")
        .forEach(
            (text, roles) -> {
              assertEquals("Forager reads " + roles + ".", rewrite(text).proposal());
              assertSameCourse(text, rewrite(text).text());
            });
    // An oscillator: y goes below 0 and takes x with it.
    assertThrows(ForagerException.class, () -> rewrite(model("y", "-x")).text());
  }

  @Test
  void invasionWorksAndNoEquilibriumIsNegative() {
    String text =
        model("x * (1 - x / K) - a * x * y", "b * x * y - 0.2 * y")
            + "parameter K = 1\nparameter a = 2\nparameter b = 0.5\n";
    String rewritten = rewrite(text).text();
    assertTrue(rewritten.contains("eats x at a * x efficiency b / a\n  loses 0.2"), rewritten);
    Model model = Forager.parse(rewritten);
    assertEquals(0.3, Forager.analyse(model, "invasion").table("rates").number(0, "rate"), 1e-6);
    Table equilibria = Forager.analyse(model.with("K", 0.1), "equilibria").tables().getFirst();
    assertTrue(
        equilibria.rows() > 0
            && IntStream.range(0, equilibria.rows())
                .allMatch(row -> equilibria.number(row, "y") >= 0));
  }

  @Test
  void aStellaModelWithAGraphIsInvaded() {
    String text = Forager.text(EXAMPLES.resolve("imports/hares.xmile"));
    String rewritten = rewrite(text).text();
    assertSameCourse(text, rewritten);
    assertTrue(rewritten.contains("efficiency max(0, kits_per_kill)"), rewritten);
    assertEquals(
        0.1 * 6 - 0.3,
        Forager.analyse(Forager.parse(rewritten), "invasion").table("rates").number(0, "rate"),
        1e-6);
  }

  @Test
  void examplesGetTheirRolesBackAfterSbml() {
    for (String name :
        List.of(
            "lotka-volterra",
            "rosenzweig-macarthur",
            "food-chain",
            "chemostat",
            "armstrong-mcgehee",
            "tilman-essential")) {
      Model original = Forager.load(EXAMPLES.resolve("classics/" + name + ".crm"));
      WholeFile.write(folder.resolve("m.xml"), Extensions.EXPORTERS.get("sbml").write(original));
      String text = Forager.text(folder.resolve("m.xml"));
      String rewritten = rewrite(text).text();
      assertSameCourse(text, rewritten);
      Function<Model, List<Role>> roles =
          model -> model.coordinates().stream().map(Coordinate::role).toList();
      assertEquals(roles.apply(original), roles.apply(Forager.parse(rewritten)), rewritten);
    }
  }

  @Test
  void reactionsInACompartmentBecomeOneFeedingLine() {
    String text =
        model("(-birth + 2 * birth - meal) / lake", "(-meal + 2 * meal - death) / lake")
            + "parameter lake = 3\nparameter k = 2\nlet birth = lake * x\nlet meal = lake * k * x * y\nlet death = lake * 0.5 * y\n";
    assertTrue(
        rewrite(text)
            .text()
            .contains(
                "renews x\n}\nconsumer y {\n  starts 1\n  eats x at k * x efficiency 1\n  loses 0.5\n}"),
        rewrite(text).text());
  }

  @Test
  void theUserCanNameTheRoles() {
    String text = model("x * (1 - x - y)", "y * (x - 0.5)");
    assertEquals(
        "Forager reads 'x' as a consumer; 'y' as a consumer of 'x'.",
        new EcologicalRewrite(text, Path.of("m.crm"), List.of("x"), List.of()).proposal());
  }
}
