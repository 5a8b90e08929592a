package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class QuickFixTest {
  private static final String POND =
      "model Pond\nresource algae { starts 1  renews logistic(algae, 1, 3) }\n";

  private static List<QuickFix> fixes(String marked) {
    Marked text = Marked.of(marked);
    return QuickFix.near(text.source(), text.caret(), text.caret());
  }

  private static List<String> titles(String marked) {
    return fixes(marked).stream().map(QuickFix::title).toList();
  }

  @Test
  void anUnknownFoodBecomesOneOfTheModelsAndNoParameter() {
    for (String line : List.of("eats ‸food at 1 * food", "eats food at 1 * fo‸od")) {
      String marked = POND + "consumer c { starts 0.1  " + line + " efficiency 0.5  loses 0.2 }";
      assertEquals(List.of("Change to 'algae'"), titles(marked));
      assertEquals(
          Marked.of(marked).text().replace("food", "algae"),
          TextChange.apply(Marked.of(marked).text(), List.of(fixes(marked).getFirst().edit())));
    }
  }

  @Test
  void aFixIsOfferedThoughOtherMistakesRemain() {
    assertEquals(
        List.of("Declare the parameter 'mortality'"),
        titles(POND + "consumer c { starts 1  eats algae at speed * algae  loses ‸mortality }"));
    assertEquals(
        List.of("Insert '*'"), titles(POND + "consumer c { starts 1  loses 2‸x  grows 3y }"));
  }

  @Test
  void aNearNameThatCannotStandThereIsNotOffered() {
    assertEquals(List.of("Declare the parameter 'alga'"), titles(POND + "parameter k = 2 * ‸alga"));
  }

  @Test
  void aMistakeOfGrammarHidesNoOtherInItsBlock() {
    String text =
        POND + "consumer c {\n starts 1\n eats algae 1\n loses 2 +* 1\n grows 2x\n loses zz\n}\n";
    assertEquals(
        List.of(5, 6, 7, 8),
        Marked.source(text).messages().stream().map(message -> message.place().line()).toList());
  }

  @Test
  void aFileOfParametersNeedsNoModelLine() {
    assertEquals(List.of(), Marked.source("parameter q = 1").messages());
    assertEquals(List.of("Add 'model test'"), titles("‸resource R { starts 1 }"));
  }
}
