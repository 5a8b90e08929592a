package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.forager.core.model.Model;
import org.forager.library.Forager;
import org.forager.sbml.xmile.XmileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** XMILE files against closed forms, and against Euler's method worked by hand. */
class XmileImportTest {
  private static final String RUN =
      "<sim_specs method='%s'><start>%s</start><stop>10</stop><dt>%s</dt></sim_specs>";
  private static final String DIMENSIONS =
      "<dimensions><dim name='Site'><elem name='North Bank'/><elem name='b'/><elem name='c'/></dim>"
          + "<dim name='Low'><elem name='b'/><elem name='c'/></dim><dim name='Age' size='2'/></dimensions>";
  private static final String DECAY =
      stock("x", "1", "<outflow>loss</outflow>") + variable("flow", "loss", "x", "");

  @TempDir Path folder;
  private final List<Message> doubts = new ArrayList<>();

  private static String variable(String sort, String name, String equation, String more) {
    return "\n<%s name='%s'><eqn>%s</eqn>%s</%1$s>"
        .formatted(sort, name, equation.replace("<", "&lt;"), more);
  }

  private static String aux(String name, String equation) {
    return variable("aux", name, equation, "");
  }

  private static String stock(String name, String start, String more) {
    return variable("stock", name, start, more);
  }

  private static String over(String... dimensions) {
    return Arrays.stream(dimensions)
        .map(name -> "<dim name='" + name + "'/>")
        .collect(Collectors.joining("", "<dimensions>", "</dimensions>"));
  }

  private static String document(String run, String variables, String more) {
    return "<xmile><isee:prefs/>"
        + run
        + DIMENSIONS
        + "<model><variables>"
        + variables
        + "</variables></model>"
        + more
        + "</xmile>";
  }

  private static String document(String variables) {
    return document(RUN.formatted("Euler", 0, 0.25), variables, "");
  }

  private Path file(String text) {
    Path file = folder.resolve("model.stmx");
    WholeFile.write(file, text);
    return file;
  }

  private Model load(String text) {
    doubts.clear();
    return Forager.load(
        file(text),
        message ->
            doubts.addAll(message.code().equals("import-doubt") ? List.of(message) : List.of()));
  }

  private static void assertAt(Model model, double time, Map<String, Double> expected) {
    List<String> columns = List.copyOf(expected.keySet());
    double[] values = Courses.of(model, new double[] {time}, columns).getFirst();
    for (int i = 0; i < values.length; i++) {
      assertEquals(expected.get(columns.get(i)), values[i], 1e-6, columns.get(i));
    }
  }

  /** Each equation, as an auxiliary beside these variables, must have its value at time 3. */
  private void assertValues(String variables, String more, Object... pairs) {
    StringBuilder all = new StringBuilder(variables);
    Map<String, Double> expected = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      all.append(aux("v" + i, pairs[i].toString()));
      expected.put("v" + i, ((Number) pairs[i + 1]).doubleValue());
    }
    assertAt(load(document(RUN.formatted("Euler", 0, 0.25), all.toString(), more)), 3, expected);
  }

  @Test
  void equationsFollowTheSpecification() {
    assertValues(
        aux("Wolf\\nPack", "4") + aux("\"a-b\"", "2") + aux("t", "7") + aux("level", "8"),
        "",
        "-2^2 + 2^3^2 + 2^-1",
        508.5,
        "8 / 2 * 3 - 1 - 2",
        9,
        "-7 MOD 3",
        2,
        "INT(-1.5)",
        -2,
        "wolf_PACK * \"Wolf Pack\" {a note} + \"a-b\" + t + level",
        33,
        "IF TIME > 2 AND NOT (1 = 2) OR 0 THEN 5 ELSE 6",
        5,
        "3 < 2 = 0",
        1,
        "1 <> 1",
        0,
        "1 // 0 + SAFEDIV(1, 0, 3)",
        3,
        "IF_THEN_ELSE(0, 1, .5e1)",
        5,
        "PI + pi()",
        2 * Math.PI,
        "DT + STOPTIME",
        10.25,
        "STEP(6, 3) + STEP(1, 4)",
        6,
        "RAMP(2, 1)",
        4,
        "PULSE(1, 1, 2) + PULSE(5, 1)",
        4,
        "INIT(TIME + 2)",
        2);
  }

  @Test
  void delaysAndSmoothsHaveTheirClosedForms() {
    double third = 1 - Math.exp(-3) * (1 + 3 + 4.5);
    assertValues(
        aux("n", "3"),
        "",
        "SMTH1(1, 2, 0)",
        1 - Math.exp(-1.5),
        "SMTH3(1, 3, 0)",
        third,
        "DELAY3(1, 3, 0)",
        third,
        "DELAYN(1, 3, n, 0)",
        third,
        "DELAY1(TIME + 1, 1)",
        3 + Math.exp(-3),
        "DELAY(TIME, 1)",
        2,
        "DELAY(TIME + 1, 5)",
        1,
        "DELAY(TIME, 5, 9)",
        9,
        "PREVIOUS(TIME, 0)",
        2.75,
        "TREND(EXP(0.1 * TIME), 2, 0.1)",
        0.1,
        "FORCST(EXP(0.1 * TIME), 2, 5, 0.1)",
        1.5 * Math.exp(0.3));
  }

  @Test
  void graphicalFunctionsOfEachType() {
    String points = "<xscale min='0' max='2'/><ypts>0,10,30</ypts></gf>";
    assertValues(
        "<gf name='f'>"
            + points
            + "<gf name='e' type='extrapolate'>"
            + points
            + "<gf name='d' type='discrete'>"
            + points
            + variable(
                "aux", "table", "0+0", "<gf><xpts sep=';'>0;1;1;2</xpts><ypts>0,1,5,7</ypts></gf>")
            + variable("aux", "own", "TIME / 2", "<gf>" + points),
        "",
        "f(1.5) + f(9)",
        50,
        "e(3) + e(-1)",
        40,
        "d(1.9) + d(2) + d(-1)",
        40,
        "LOOKUP(table, 0.5) + table(1.5)",
        6.5,
        "own",
        20);
  }

  @Test
  void arraysAreWrittenOut() {
    String arrays =
        variable("aux", "a", "1, 2, 4", over("Site"))
            + variable("aux", "m", "a * 10 + Age", over("Site", "Age"))
            + variable("aux", "low", "a[Low]", over("Low"))
            + variable("aux", "row", "SUM(m[Site, *]) + a[Site - 1]", over("Site"))
            + "<aux name='g'>"
            + over("Age")
            + "<element subscript='1'><eqn>5</eqn></element><element subscript='2'><eqn>g[1] + 1</eqn></element></aux>"
            + stock("s", "a[Site]", over("Site") + "<inflow>a</inflow>");
    assertValues(
        arrays,
        "",
        "a[North_Bank] + a[3] + a[Site.b]",
        7,
        "SUM(m)",
        149,
        "SUM(a[*] * m[*, 2])",
        224,
        "MEAN(low) + MAX(a[*]) + MIN(a[b:c])",
        9,
        "row[c]",
        85,
        "row[1]",
        23,
        "g[2] + SIZE(Site)",
        9,
        "a[TIME]",
        4,
        "s[b]",
        8,
        "SUM(a[*:Low])",
        6);
  }

  @Test
  void modulesAndMacrosHaveTheirOwnStocks() {
    String more =
        "<model name='Pond'><variables><aux name='rate' access='input'><eqn>{none}</eqn></aux>"
            + stock("x", ".first", "<inflow>rate</inflow>")
            + "</variables></model>"
            + "<macro name='Total'><parm>flow</parm><parm default='100'>from</parm><eqn>sum</eqn><variables>"
            + stock("sum", "from", "<inflow>flow</inflow>")
            + "</variables></macro>";
    assertValues(
        "<module name='Pond'><connect to='rate' from='.first'/><connect to='.back' from='Pond.x'/></module>"
            + aux("first", "2")
            + "<aux name='back'/>",
        more,
        "Pond.x + back",
        16,
        "TOTAL(TIME) + Total(1, 0)",
        107.5);
  }

  @Test
  void aNonNegativeStockServesItsOutflowsInOrder() {
    String text =
        document(
            stock(
                    "tank",
                    "3",
                    "<inflow>in</inflow><outflow>a</outflow><outflow>b</outflow><non_negative/>")
                + stock("got", "0", "<inflow>b</inflow>")
                + variable("flow", "in", "1.5", "<non_negative/>")
                + variable("flow", "a", "1", "")
                + variable("flow", "b", "2", "")
                + stock(
                    "belt",
                    "4",
                    "<inflow>in</inflow><outflow>off</outflow><conveyor><len>2</len></conveyor>")
                + "<flow name='off'/>");
    Map<String, Double> expected = Map.of("tank", 0.0, "got", 5.0, "b", 0.5, "belt", 3.0);
    assertAt(load(text), 4, expected);
    assertAt(Forager.parse(XmileImporter.stepped(file(text))), 16, expected);
    assertEquals(List.of(), doubts);
  }

  @Test
  void theFilesOwnStepsAreComparedAndCanBeKept() {
    load(document(DECAY));
    // 0.75^4 against exp(-1).
    assertTrue(
        doubts.getFirst().text().contains("'x' is 0.31641 at time 1, where Forager has 0.36788"),
        doubts.toString());
    String counter =
        aux("count", "PREVIOUS(SELF, 0) + 1")
            + stock("fed", "0", "<inflow>meal</inflow>")
            + variable("flow", "meal", "PULSE(2, 1.3, 0.7)", "");
    assertAt(
        Forager.parse(
            XmileImporter.stepped(
                file(document(RUN.formatted("Euler", 1, 0.1), DECAY + counter, "")))),
        20,
        Map.of("x", Math.pow(0.9, 20), "count", 21.0, "fed", 6.0));
    load(document(RUN.formatted("RK4", 0, 0.25), DECAY, ""));
    assertEquals(List.of(), doubts);
    load(document(RUN.formatted("RK4", 0, 1), DECAY, ""));
    assertTrue(doubts.getFirst().text().contains("'x' is 0.375 at time 1"), doubts.toString());
    assertAt(
        load(document(RUN.formatted("Euler", 2, 1), aux("now", "TIME"), "")),
        1,
        Map.of("now", 3.0));
    assertTrue(doubts.getFirst().text().contains("starts at 0"), doubts.toString());
  }

  @Test
  void randomFunctionsAreDrawnAtEachStep() {
    Model model =
        load(
            document(
                aux("u", "RANDOM(2, 4, 7)") + aux("n", "NORMAL(5, 2)") + aux("e", "EXPRND(3)")));
    assertTrue(doubts.getFirst().text().contains("random"), doubts.toString());
    List<double[]> rows = Courses.of(model, Courses.times(400, 1600), List.of("u", "n", "e"));
    double[] means =
        IntStream.range(0, 3)
            .mapToDouble(i -> rows.stream().mapToDouble(row -> row[i]).average().orElseThrow())
            .toArray();
    assertArrayEquals(new double[] {3, 5, 3}, means, 0.3, "four standard errors of the widest");
  }

  @Test
  void olderLayoutsAndVensimsOwnFormsAreRead() {
    String variables =
        stock("x", "a", "<inflow>SMOOTHI(1, 2, 0)</inflow>")
            + variable("aux", "a", "x + 1", "<init_eqn>5</init_eqn>");
    assertAt(
        load(document(variables).replaceAll("</?variables>", "")), 2, Map.of("a", 6 + 2 / Math.E));
  }

  @Test
  void faultsAreNamedWithTheirLine() {
    Map.of(
            aux("a", "1 +"),
            "needs a number",
            aux("a", "POISSON(1)"),
            "random function",
            aux("a", "zz"),
            "'zz'",
            aux("a", "a + 1"),
            "circle",
            stock("a", "1", "<queue/>"),
            "<queue>",
            aux("a", "(".repeat(5000) + "1"),
            "nested",
            aux("a", ""),
            "no equation",
            aux("a", "SGN(".repeat(60) + "TIME" + ")".repeat(60)),
            "operations",
            "\n<module name='gone'/>",
            "not in this file",
            variable(
                "aux",
                "a",
                "1",
                over(
                    "Site", "Site", "Site", "Site", "Site", "Site", "Site", "Site", "Site",
                    "Site")),
            "more than")
        .forEach(
            (variables, words) -> {
              Message message =
                  assertThrows(ForagerException.class, () -> load(document(variables)))
                      .messages()
                      .getFirst();
              assertTrue(
                  message.code().startsWith("xmile-")
                      && message.text().contains(words)
                      && message.place().line() == 2,
                  message.toString());
            });
  }

  @Test
  void aDamagedFileIsImportedOrRefusedInItsOwnTerms() {
    List<String> words =
        List.of(
            "a", "x", "m", "Site", "Age", "b", "*", "*", "[", "]", "(", ")", ",", ":", ".", "1",
            "0", "-", "^", "SUM(", "DELAY(", "SMTHN(", "LOOKUP(", "INIT(", "IF ", " THEN ",
            " ELSE ", "\"", "{", " MOD ", "TIME", "SELF", "1e999", "m[", "a[");
    Random random = new Random(4);
    for (int i = 0; i < 1500; i++) {
      String equation =
          random
              .ints(1 + random.nextInt(7), 0, words.size())
              .mapToObj(words::get)
              .collect(Collectors.joining());
      Path file =
          file(
              document(
                  DECAY
                      + variable("aux", "a", "1", over("Site"))
                      + variable(
                          "aux",
                          "m",
                          "2",
                          over("Site", "Age") + "<gf><xpts>0</xpts><ypts>1</ypts></gf>")
                      + variable("aux", "v", equation, random.nextBoolean() ? "" : over("Age"))));
      try {
        assertTrue(XmileImporter.stepped(file).contains("next x"));
      } catch (ForagerException refusal) {
        assertTrue(refusal.messages().getFirst().place().line() > 0, equation);
      }
    }
  }
}
