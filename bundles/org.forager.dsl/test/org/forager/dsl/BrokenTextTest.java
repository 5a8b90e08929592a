package org.forager.dsl;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.forager.core.Message;
import org.forager.dsl.syntax.Scanner;
import org.forager.dsl.syntax.Token;
import org.junit.jupiter.api.Test;

/** Half-typed and garbled models must get messages, and keep their names for the editor. */
class BrokenTextTest {
  private static final String MODEL =
      """
      time in day
      unit acre = 4046 [m^2], chl
      parameter n = 3
      set s = 1 .. n
      set herd = [aa, bb]
      /** Body mass. */
      parameter W[i in herd] = [20, 100] [kg] in 0 .. 500
      function f(x, a) = sum(i in s: a * x * i)
      state x[i in s] starts i
      x[i]' = f(x[i - 1], 2) - delay(x[i], 2 [h])
      x[1]' = if t > 2 and not x[n] < 1 then 1 else min(1, 2)
      fast resource R[j in s] { renews logistic(R[j], 1 [1/day], 2) }
      resource a { level lo holds 0 level hi holds 2 starts 0.5 transition lo -> hi at 1 }
      resource p in patches { renews freeSpace(p, 1, 3 [g]) }
      consumer N[i in herd] {
        starts [1, 2]
        eats R[j] for j in s at R[j] / W[i] handling 1 efficiency 1
        depletes a.hi to lo at 1
        depletes p to 0.1 [kg] at 2
      }
      event e at 1, 2 [week] { N[i] = N[i] / 2  a.lo = 1  a.hi = 0 }
      event g every 2 from 1 { x = 0  W[aa] = 3 }
      scenario z { W = [1, 2] }
      analysis u = simulate(until: 1 [year], show: [N[aa]], set: { W[bb] = 2 [g] })
      """;

  private static void assertReadable(String body) {
    Reading reading = assertDoesNotThrow(() -> Texts.read(body), body);
    assertEquals(
        reading.system() == null, reading.messages().stream().anyMatch(Message::isError), body);
    for (Message message : reading.messages()) {
      assertFalse(
          message.text().matches("(?s).*(null|RULE_|EOF|viable|mismatched input).*"),
          message + "\n" + body);
      assertTrue(
          message.place().line() > 0
              && message.place().offset() + message.place().length() <= reading.text().length(),
          message + "\n" + body);
    }
    reading
        .occurrences()
        .forEach(name -> assertTrue(name.place().offset() < reading.text().length(), body));
  }

  @Test
  void everyBeginningOfAModelIsReadable() {
    assertEquals(List.of(), Texts.read(MODEL).messages());
    for (Token token : Scanner.scan(MODEL)) {
      if (!token.isHidden()) {
        assertReadable(MODEL.substring(0, token.end()));
      }
    }
  }

  @Test
  void aModelWithTokensSwappedOrLostIsReadable() {
    List<String> tokens =
        Scanner.scan(MODEL).stream().map(Token::text).filter(text -> !text.equals(" ")).toList();
    Random random = new Random(11);
    for (int trial = 0; trial < 400; trial++) {
      List<String> garbled = new ArrayList<>(tokens);
      garbled.set(
          random.nextInt(tokens.size()),
          trial % 3 == 0 ? "" : tokens.get(random.nextInt(tokens.size())));
      assertReadable(String.join(" ", garbled));
    }
  }

  @Test
  void namesAfterAMistakeKeepTheirDefinitions() {
    Reading reading = Texts.read("let broken = ) +\n" + MODEL);
    assertEquals(1, reading.messages().size());
    List<Occurrence> masses =
        reading.occurrences().stream()
            .filter(name -> name.definition() != null && name.definition().name().equals("W"))
            .toList();
    assertEquals(
        List.of(true, false, false, false, false),
        masses.stream().map(Occurrence::declares).toList());
    Definition mass = masses.getLast().definition();
    assertEquals(
        List.of(Definition.Kind.PARAMETER, "kg", "Body mass.", masses.getFirst().place()),
        List.of(mass.kind(), mass.unit(), mass.documentation(), mass.place()));
  }
}
