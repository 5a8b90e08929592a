package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CompletionsTest {
  private static final String HEAD =
      """
      model M
      unit snail
      set herd = [gazelle, topi]
      parameter attack = 1
      resource grass { starts 1  renews 1 }
      resource algae {
        level bare holds 0
        level thick holds 1
        transition bare -> thick at 1
      }
      """;

  private static List<Completion> at(String marked) {
    Marked text = Marked.of(marked);
    return Completions.at(text.source(), text.caret());
  }

  private static List<String> labels(String tail) {
    return at(HEAD + tail).stream().map(Completion::label).toList();
  }

  @Test
  void offersOnlyWhatFitsTheSpot() {
    assertEquals(List.of("grass", "c"), labels("consumer c { eats ‸"));
    assertEquals(List.of("algae.bare", "algae.thick"), labels("consumer c { depletes ‸ }"));
    assertEquals(List.of("bare", "thick"), labels("consumer c { depletes algae.thick to ‸"));
    assertEquals(List.of("thick"), labels("let a = algae.t‸"));
    assertEquals(List.of("herd"), labels("parameter w[i in ‸"));
    assertEquals(List.of("attack"), labels("scenario s { att‸ }"));
    assertEquals(List.of("patches"), labels("resource food in ‸"));
  }

  @Test
  void offersNothingInProseOrForANewName() {
    assertEquals(List.of(), labels("// a‸"));
    assertEquals(List.of(), labels("/* a‸ */"));
    assertEquals(List.of(), labels("parameter a‸"));
    assertEquals(List.of(), labels("function f(‸"));
  }

  @Test
  void takesKeywordsFromTheGrammar() {
    assertEquals(Set.of("at", "for"), Set.copyOf(labels("consumer c { eats grass ‸")));
    assertEquals(List.of("holds"), labels("resource r { level a ‸"));
    assertEquals(Set.of("at", "every", "when"), Set.copyOf(labels("event e ‸")));
    assertEquals(List.of("efficiency"), labels("consumer c { eats grass at 1 ef‸"));
    assertEquals(List.of("then"), labels("let a = if t > 1 th‸"));
    assertFalse(labels("consumer c { loses 1 ‸").contains("efficiency"));
  }

  @Test
  void offersUnitsWithinTheirBrackets() {
    assertTrue(labels("parameter k = 1 [‸").containsAll(List.of("snail", "day", "kg")));
    assertFalse(labels("parameter k = 1 [g/‸]").contains("attack"));
    assertTrue(labels("time in ‸").contains("year"));
  }

  @Test
  void offersLocalsOnlyWhereTheyAreVisible() {
    assertTrue(labels("function f(prey) = 2 * ‸").contains("prey"));
    assertTrue(labels("let a = sum(j in herd: ‸").contains("j"));
    assertFalse(labels("let a = sum(j in herd: j) + ‸").contains("j"));
  }

  @Test
  void seesDeclarationsBeyondMistakes() {
    List<String> labels =
        labels("let a = (2x +\nconsumer c {\n  loses mor‸\nparameter = \nparameter mortality = 1");
    assertEquals(List.of("mortality"), labels);
  }

  @Test
  void fillsInAFunctionsArgumentsAndQuotesAReservedName() {
    Snippet call = at(HEAD + "let a = logis‸").getFirst().snippet();
    assertEquals("logistic(x, r, K)", call.text());
    assertEquals(3, call.blanks().size());
    assertEquals(
        "`level`", at("model M parameter `level` = 1 let a = lev‸").getFirst().snippet().text());
  }

  @Test
  void everyWholeBlockFollowsTheGrammar() {
    List<Completion> blocks = at("model M\n‸");
    assertTrue(blocks.size() > 10);
    for (Completion block : blocks) {
      String text = "model M\n" + block.snippet().text();
      assertTrue(Marked.source(text).reading().isWellFormed(), text);
    }
  }
}
