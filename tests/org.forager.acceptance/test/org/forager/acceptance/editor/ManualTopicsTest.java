package org.forager.acceptance.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.forager.dsl.Language;
import org.forager.dsl.ide.CaretTopic;
import org.forager.dsl.ide.EditorText;
import org.forager.presentation.manual.Manual;
import org.forager.presentation.manual.ManualBlock;
import org.forager.presentation.manual.ManualFormulas;
import org.forager.presentation.manual.ManualPage;
import org.junit.jupiter.api.Test;

/** F1 and the search lead to the right places in the manual as it is written. */
class ManualTopicsTest {
  private static final Path DOCS = Path.of(System.getProperty("forager.root"), "docs");
  private static final Manual MANUAL = Manual.read(DOCS);

  private static String words(Manual.Spot spot) {
    return spot.page().path()
        + ": "
        + (spot.block() < 0 ? "" : spot.page().blocks().get(spot.block()).text());
  }

  private static String atCaret(String tail) {
    String text = "model M\nparameter K = 2\nresource R { starts 1  renews 1 - R }\n" + tail;
    return words(
        MANUAL.explain(
            CaretTopic.at(
                EditorText.read(text.replace("‸", ""), Path.of("m.crm")), text.indexOf('‸'))));
  }

  @Test
  void aKeywordAMessageAnOptionAndAKindOpenTheirPlaces() {
    assertTrue(
        atCaret("consumer C { starts 1  ea‸ts R at K efficiency 1 }")
            .startsWith("language.md: eats R at"));
    assertTrue(atCaret("let y = mon‸od(R, 1, K)").startsWith("language.md: monod(x"));
    Manual.Spot loses = MANUAL.explain("language loses");
    assertTrue(
        loses.block() < MANUAL.follow("language.md#units").orElseThrow().block(), words(loses));
    assertEquals("messages.md: unknown-name", atCaret("let y = Q‸Q"));
    assertEquals("analyses/simulate.md: ", atCaret("analysis a = simu‸late(until: K)"));
    assertTrue(
        atCaret("analysis a = simulate(unt‸il: K)").matches("analyses/simulate.md: (--)?until.*"));
    assertTrue(
        atCaret("analysis a = simulate(until: K, rt‸ol: 0.01)").matches("commands.md: .*rtol.*"));
  }

  @Test
  void everyKeywordAndKindHasAPlace() {
    for (String word :
        Stream.concat(Language.reservedWords().stream(), Language.contextualWords().stream())
            .toList()) {
      String found = words(MANUAL.explain("language " + word));
      assertTrue(
          found.toLowerCase(Locale.ROOT).contains(word) && !found.startsWith("?"),
          word + " leads to " + found);
    }
    for (String kind :
        List.of("simulate", "outcomes", "fit", "drawing", "equations", "workbench")) {
      assertTrue(words(MANUAL.explain(kind)).endsWith(kind + ".md: "), kind);
    }
  }

  @Test
  void aSearchNeedsAllItsWordsAndLeadsToThePassage() {
    ManualBlock.Passage best =
        (ManualBlock.Passage) MANUAL.search("Handling SLOWS").page().blocks().get(1);
    assertTrue(
        words(MANUAL.follow(best.spans().getFirst().link()).orElseThrow())
            .toLowerCase(Locale.ROOT)
            .contains("handling slows"));
    assertTrue(
        MANUAL
            .search("handling zzyzx (")
            .page()
            .blocks()
            .getLast()
            .text()
            .startsWith("No passage"));
  }

  @Test
  void formulasAndTheEquationsOfExamplesAreTypeset() {
    Manual.Spot monod = MANUAL.explain("language monod");
    assertEquals(
        List.of("\\frac{\\mathrm{max} \\, x}{\\mathrm{half} + x}"),
        ManualFormulas.beneath(monod.page(), monod.block()));
    ManualPage page =
        new ManualPage(
            "p.md",
            List.of(new ManualBlock.Listing("model M\nstate x starts 1\nx' = -x / 2", "crm")));
    assertEquals(1, ManualFormulas.beneath(page, 0).size());
    assertTrue(ManualFormulas.beneath(page, 0).getFirst().contains("\\frac{x}{2}"));
  }
}
