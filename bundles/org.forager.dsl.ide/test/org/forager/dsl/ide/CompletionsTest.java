package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.forager.core.Message;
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
    assertEquals(Set.of("at", "every", "when", "randomly"), Set.copyOf(labels("event e ‸")));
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

  private static String applied(String marked, Completion completion) {
    List<TextChange> edits = new ArrayList<>(completion.declarations());
    edits.add(
        new TextChange(completion.offset(), completion.length(), completion.snippet().text()));
    return TextChange.apply(Marked.of(marked).text(), edits);
  }

  private static String completed(String marked, String label) {
    return applied(
        marked,
        at(marked).stream().filter(one -> one.label().equals(label)).findFirst().orElseThrow());
  }

  @Test
  void everyWholeBlockLeavesAModelWithoutErrors() {
    for (String head :
        List.of(
            "model M\n",
            HEAD,
            "model M\ntime in day\nresource R { starts 2 [g]  renews 1 }\n",
            "model M\r\nresource w in patches { renews 1 - w }\r\n")) {
      List<Completion> blocks =
          at(head + "‸").stream()
              .filter(one -> !one.label().matches("import|next|time.*"))
              .toList();
      assertTrue(blocks.size() > 10);
      for (Completion block : blocks) {
        String text = applied(head + "‸", block);
        assertEquals(
            List.of(),
            Marked.source(text).messages().stream().filter(Message::isError).toList(),
            text);
      }
    }
  }

  @Test
  void everyLineLeavesAModelWithoutErrors() {
    for (String line : List.of("eats", "depletes", "grows", "loses", "immigrates")) {
      for (String head : List.of("model M\n", HEAD)) {
        String text = completed(head + "consumer c {\n  starts 1\n  ‸\n}", line);
        assertNotNull(Marked.source(text).reading().system(), text);
      }
    }
    assertTrue(
        completed("model M set s = 1 .. 2 resource R[i in s] { starts 1  ren‸ }", "renews")
            .contains("logistic(R[i], r, K)"));
    assertTrue(
        completed("model M resource a { level b holds 0 level c holds 1 tr‸ }", "transition")
            .contains("b -> c at rate"));
  }

  @Test
  void aConsumerEatsTheModelsOwnFoodAndDeclaresItsRates() {
    assertEquals(
        """
        model Pond
        parameter death = 1 // of something else
        parameter attack = 1 in 0.1 .. 3
        parameter death2 = 0.3 in 0.05 .. 1
        resource algae { starts 1  renews death }
        /** Small. */
        consumer grazer {
          starts 0.1
          eats algae at attack * algae efficiency 0.5
          loses death2
        }
        """,
        completed(
            """
        model Pond
        parameter death = 1 // of something else
        resource algae { starts 1  renews death }
        /** Small. */
        cons‸
        """,
            "consumer"));
  }
}
