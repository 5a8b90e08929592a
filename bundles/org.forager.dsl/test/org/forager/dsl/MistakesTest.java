package org.forager.dsl;

import static org.forager.dsl.Texts.assertMessage;
import static org.forager.dsl.Texts.codes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.forager.core.Message;
import org.junit.jupiter.api.Test;

class MistakesTest {
  private static final String FILM =
      "resource a { level lo holds 0 level hi holds 2 transition lo -> hi at 1 } ";

  /** Applies the message's fix of that number, and asserts that nothing is left to say. */
  private static void assertMended(String code, String marked, int number) {
    Message.Fix fix = assertMessage(code, marked).fixes().get(number);
    String text = "model M\n" + marked.replaceAll("[«»]", "");
    String mended =
        new StringBuilder(text)
            .replace(
                fix.place().offset(),
                fix.place().offset() + fix.place().length(),
                fix.replacement())
            .toString();
    assertEquals(List.of(), Texts.messages(ModelReader.read(mended, Path.of("m.crm"))), mended);
  }

  @Test
  void aMissingTimesIsCaughtWhereItStands() {
    assertMended("missing-times", "state x starts 1\nx' = «2x»\nstate z starts 1 z' = 0", 0);
    assertMended("missing-times", "state x starts 1\nx' = «2 x»\nstate z starts 1 z' = 0", 0);
    assertMended("missing-times", "state x starts 1 x' = «x»(1 - x)", 0);
    assertMended("missing-times", "let a = (1 + t«)(»1 - t)", 0);
    assertMended("missing-times", "resource R { starts 1 renews «2 R» }", 0);
    assertEquals(List.of(), codes("state x starts 1 x' = 2 state z starts 1 z' = 0"));
  }

  @Test
  void habitsAndPastedTextAreMended() {
    assertMended("decimal-comma", "parameter a = «0,5»", 0);
    assertMended("decimal-comma", "let a = exp(«0,5»)", 0);
    assertMended("foreign-symbol", "let a = 2«**»3", 0);
    assertMended("foreign-symbol", "let a «<-» 3", 0);
    assertMended("foreign-symbol", "let a«<-»3", 0);
    assertMended("foreign-symbol", "«#» a comment", 0);
    assertMended("pasted-character", "let a = 2 «−» 3", 0);
    assertMended("pasted-character", "let a = 2 «×» 3", 0);
    assertMended("pasted-character", "let a = 2 [m«²»]", 0);
    assertMended("pasted-character", "state x starts 1 x«’» = 0", 0);
    assertMended("pasted-character", "consumer C { «ﬁxed» 1 }", 0);
    assertTrue(
        assertMessage("pasted-character", "let a =«\u00a0»3").text().contains("no-break space"));
    assertEquals(List.of(), codes("let a = if t<-1 then max(0,5) else 0 // − × in a comment"));
  }

  @Test
  void reservedWordsAreNamedAsSuch() {
    for (String word : Language.reservedWords()) {
      assertMended("reserved-word", "parameter «" + word + "» = 1", 0);
    }
    assertMended("reserved-word", "let `level` = 1 let a = 2 * «level»", 0);
    assertMessage("reserved-word", "parameter «t» = 1");
  }

  @Test
  void bracesAndBrackets() {
    assertMended("missing-brace", "resource R «{»\n starts 1\nconsumer C { fixed 1 }", 0);
    assertMended("missing-brace", "resource «R»\n starts 1 }", 0);
    assertMessage("missing-brace", "resource R { starts 1 } «}»");
    assertMended("missing-bracket", "let a = «(»1 + 2\nlet b = 1", 0);
    assertMessage("unclosed", "«/*» let a = (");
  }

  @Test
  void eachBrokenStatementGetsOneMessageInPlainWords() {
    List<Message> messages =
        Texts.read("let a = 1 +\nlet b = 2\nparamter c = 3\nconsumer C { eats R 2 }\ndx/dt = 1")
            .messages();
    assertEquals(
        List.of(2, 4, 5),
        messages.stream().map(message -> message.place().line()).limit(3).toList());
    assertTrue(messages.get(1).text().contains("'parameter'"), messages.toString());
    assertTrue(messages.get(2).text().contains("'at' is missing"), messages.toString());
  }

  @Test
  void names() {
    assertMended("unknown-name", "parameter alpha = 1 let a = «alpah»", 0);
    assertMended("unknown-name", "/** Kept with a. */ let a = «fresh»", 0);
    assertMended("unknown-name", FILM + "let b = «hi»", 0);
    assertMended("unknown-name", FILM + "consumer C { fixed 1 depletes a.hi to «low» at 1 }", 0);
    assertMended("unknown-unit", "let a = 1 [«snail»]", 0);
    assertMessage("duplicate", "parameter a = 1 let «a» = 2");
    assertMessage("duplicate", "scenario «base» { }");
    assertTrue(
        assertMessage("circular-definition", "let «a» = b let b = c let c = a")
            .text()
            .contains("a -> b -> c -> a"));
    assertMessage("circular-definition", "function «f»(x) = f(x) let a = f(1)");
    assertMessage("circular-definition", "consumer «C» { fixed a } let a = C");
    assertMessage("circular-definition", "unit «a» = 2 [a]");
  }

  @Test
  void levels() {
    assertMessage("depletes-upward", FILM + "consumer C { fixed 1 «depletes a.lo to hi at 1» }");
    assertMessage(
        "fractions-sum",
        "resource «a» { level lo holds 0 starts 0.5 level hi holds 1 starts 0.4 transition lo -> hi at 1 }");
    assertMessage("fractions-sum", FILM + "event «e» at 1 { a.hi = a.hi / 2 }");
    assertMessage("fractions-sum", FILM + "scenario «s» { a.hi = 1.5 }");
    assertEquals(
        List.of(), codes(FILM + "event e at 1 { a.hi = a.hi / 2  a.lo = a.lo + a.hi / 2 }"));
    assertMessage("unreached-level", FILM.replace("transition", "level «top» holds 3 transition"));
    assertMessage("cannot-assign", FILM + "event e at 1 { «a» = 0 }");
  }

  @Test
  void patches() {
    assertMessage("patches-refused", "time discrete resource «p» in patches { renews 1 - p }");
    assertMessage("patches-refused", "resource p in patches { renews 1 - p * «t» }");
    assertMessage(
        "patches-refused",
        "resource p in patches { renews 1 - p } consumer C { fixed 1 depletes p to «C» at 1 }");
    assertMessage(
        "wrong-food",
        "resource p in patches { renews 1 - p } consumer C { fixed 1 eats «p» at 1 }");
  }

  @Test
  void equations() {
    assertMended("missing-equation", "state «x» starts 1", 0);
    assertMessage("wrong-time", "time discrete state x starts 1 «x»' = 1");
    assertMessage("wrong-time", "state x starts 1 next «x» = 1");
    assertMessage("not-a-number", "parameter «a» = log(-1) parameter b = a");
  }
}
