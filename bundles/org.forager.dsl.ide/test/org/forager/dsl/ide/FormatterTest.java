package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.junit.jupiter.api.Test;

class FormatterTest {
  private static final String TIDY =
      """
      /** A bit of everything. */
      model Everything
      time in day
      unit chl, snail  // two units

      set herd = [gazelle, topi]
      parameter W[i in herd] = [20, 100] [kg]
      parameter handling = 2^-1 in 0.1 .. 1
      parameter K = 100 [chl/cm^2]
      parameter `level` = -(1 + handling) * -2
      function f(x, a) = if x > 0 and not a == 1 then -x else max(x, a) /* why not */ - 1

      state x[i in herd] starts 1
      x[i]' = -x[i] * 1 [1/day] * sum(j in herd: W[j]) / W[i]

      /**
       * Food.
       */
      resource algae {
        // The bottom.
        level bare holds 0
        level thick holds K starts 1
        transition bare -> thick at 1 [day^-1]
        // Nothing more.
      }

      consumer digger {
        starts 5e-4
        depletes algae.thick to bare at `level` * 1 [1/day] handling (0) efficiency 0.1 [cm^2/chl]
        loses f(1, 2) * 0.1 [1/day]
      }

      event storm at 20, 56 { digger = 1  handling = 0.5 }
      scenario warm {}
      """;

  private static String format(String text) {
    return Formatter.format(Marked.source(text));
  }

  @Test
  void leavesTidyTextAlone() {
    assertEquals(TIDY, format(TIDY));
    String windows = TIDY.replace("\n", "\r\n");
    assertEquals(windows, format(windows));
  }

  @Test
  void tidiesSpacesIndentsAndBlocks() {
    assertEquals(
        """
        model M
        parameter K = 100 [g/m^2] in 10 .. 500  // big

        resource R {
          starts 1
          renews R * (1 - R / K)^2
        }
        scenario s { K = 1  R = -2 }
        analysis a = outcomes(x: K in 0 .. 1, set: { K = 1  R = 2 }, show: [R, K])
        """,
        format(
            """

              model   M parameter K=100[ g / m ^ 2 ]in 10..500// big  \s



            resource R
            {starts 1
            \t\trenews R*( 1-R/K ) ^ 2}
            scenario s{K=1 R=- 2}
            analysis a=outcomes (x : K in 0..1,set:{K=1 R=2},show:[ R,K ])"""));
  }

  @Test
  void keepsBreaksWithinAFormula() {
    assertEquals(
        """
        model M
        let a = 1  // one
            + 2
        let b = max(
          1,
          2
        )
        """,
        format("model M\nlet a = 1 // one\n+ 2\nlet b = max(\n1,\n       2\n   )"));
  }

  @Test
  void spreadsABlockThatIsTooWide() {
    String name = "a".repeat(50);
    assertEquals(
        "model M\nscenario s {\n  " + name + " = 1\n  " + name + "b = 2\n}\n",
        format("model M\nscenario s { " + name + " = 1 " + name + "b = 2 }"));
  }

  @Test
  void refusesBrokenText() {
    ForagerException refusal =
        assertThrows(ForagerException.class, () -> format("model M\nlet a = 2x"));
    assertEquals(2, refusal.messages().getFirst().place().line());
  }

  @Test
  void everyExampleMeansTheSameAfterFormatting() throws IOException {
    List<Path> examples;
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("forager.root"), "dsl-examples"))) {
      examples =
          files
              .filter(
                  file -> file.toString().endsWith(".crm") && !file.toString().contains("target"))
              .toList();
    }
    assertFalse(examples.isEmpty());
    for (Path example : examples) {
      assertKeptAndStable(EditorText.read(TextFile.read(example).text(), example));
    }
  }

  @Test
  void anyLayoutMeansTheSameAfterFormattingAndIsThenStable() {
    String[] gaps = {
      " ",
      " ",
      " ",
      " ",
      "   ",
      "\t",
      "\n",
      "\n\n\n  ",
      " /* c */ ",
      " // d \n",
      "\n/* e\n  * f */ "
    };
    Random random = new Random(5);
    List<EditorToken> tokens = EditorTokens.of(TIDY);
    for (int round = 0; round < 60; round++) {
      StringBuilder text = new StringBuilder();
      int choices = 4 + random.nextInt(gaps.length - 3);
      for (EditorToken token : tokens) {
        text.append(token.text())
            .append(token.text().startsWith("//") ? "\n" : gaps[random.nextInt(choices)]);
      }
      assertKeptAndStable(Marked.source(text.toString()));
    }
  }

  private static void assertKeptAndStable(EditorText before) {
    EditorText after = EditorText.read(Formatter.format(before), before.file());
    assertTrue(
        EcoreUtil.equals(
            before.reading().parseResult().getRootASTElement(),
            after.reading().parseResult().getRootASTElement()),
        after.text());
    assertEquals(codes(before), codes(after), after.text());
    assertEquals(comments(before), comments(after));
    assertEquals(documentation(before), documentation(after));
    assertEquals(after.text(), Formatter.format(after));
  }

  private static List<String> codes(EditorText source) {
    return source.messages().stream().map(Message::code).toList();
  }

  private static List<String> documentation(EditorText source) {
    return source.reading().definitions().stream().map(Definition::documentation).toList();
  }

  private static List<String> comments(EditorText source) {
    return source.tokens().stream()
        .filter(token -> token.kind() == EditorToken.Kind.COMMENT)
        .map(token -> token.text().replaceAll("\\s+", " ").strip())
        .toList();
  }
}
