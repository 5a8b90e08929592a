package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {
  private static final String DECAY = "state x starts 1\nx' = -x\n";

  @Test
  void aRowAtAnEventShowsTheValuesAfterIt() {
    Solved run = Solved.of(DECAY + "event e at 0, 2, 4 { x = x + 1 }", 4, 5, "x");
    assertEquals(2, run.at(0, 0));
    assertEquals(2 * Math.exp(-1), run.at(1, 0), 1e-8);
    assertEquals(2 * Math.exp(-2) + 1, run.at(2, 0), 1e-8);
    assertEquals((2 * Math.exp(-2) + 1) * Math.exp(-2) + 1, run.at(4, 0), 1e-8);
  }

  @Test
  void roundingDoesNotPutARowBeforeItsEvent() {
    Solved run =
        Solved.of("state n starts 0\nn' = 0\nevent e every 0.1 from 0.1 { n = n + 1 }", 7, 71, "n");
    for (int row = 0; row <= 70; row++) {
      assertEquals(row, run.at(row, 0));
    }
  }

  @Test
  void simultaneousEventsReadBeforeAnyAssigns() {
    String both = "state a starts 1\na' = 0\nstate b starts 2\nb' = 0\nevent e at 1 { a = b }\n";
    Solved swapped = Solved.of(both + "event f at 1 { b = a }", 2, 2, "a", "b");
    assertArrayEquals(new double[] {2, 1}, swapped.rows().getLast());
    Solved clash = Solved.of(both + "event f at 1 { a = 7 }", 2, 2, "a");
    assertEquals(7, clash.last(0));
    assertTrue(clash.end().notes().getFirst().contains("same moment"));
  }

  @Test
  void whenFiresEachTimeItsConditionTurnsTrue() {
    Solved run =
        Solved.of(
            DECAY + "parameter n = 0\nevent e when x < 0.5 { x = 1  n = n + 1 }", 10, 2, "x", "n");
    assertEquals(14, run.last(1));
    assertEquals(Math.exp(-(10 - 14 * Math.log(2))), run.last(0), 1e-7);
    assertEquals(Math.exp(-1), last(DECAY + "event e when x < 2 { x = 5 }", 1, "x"), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "t >= 5, 1",
    "t > 5, 0",
    "t == 5, 1",
    "3 * t == 14.2, 1",
    "x == 0.1, 1",
    "floor(t) == 5, 1"
  })
  void conditionsAreExactAtARow(String condition, int atFive) {
    Solved run =
        Solved.of(
            DECAY + "parameter n = 0\nevent e when " + condition + " { n = n + 1 }", 10, 3, "n");
    assertEquals(atFive, run.at(1, 0));
    assertEquals(1, run.last(0));
  }

  @Test
  void aBriefExcursionIsNotSteppedOver() {
    String wave = "state x starts 0\nstate v starts 1\nx' = v\nv' = -x\nparameter n = 0\n";
    assertEquals(16, last(wave + "event e when x > 0.99999 { n = n + 1 }", 100, "n"));
    String clock = "state c starts 0\nc' = 1\nparameter n = 0\n";
    assertEquals(160, last(clock + "event e when sin(c) > 0.5 { n = n + 1 }", 1000, "n"));
  }

  @Test
  void formulasOfAnAssignedParameterFollowIt() {
    String text =
        "parameter a = 1\nparameter b = 2 * a\nstate x starts 0\nx' = b\nevent e at 1 { a = 3 }";
    assertEquals(8, last(text, 2, "x"), 1e-12);
    Model model = Solved.model(text).with("b", 5);
    assertEquals(10, Solved.of(model, Accuracy.DEFAULT, 2, 2, "x").last(0), 1e-12);
    assertEquals(1, model.value("a"));
  }

  @Test
  void anEventCanScheduleItselfAndSetOffAnother() {
    String text =
        """
        parameter due = 1
        parameter n = 0
        parameter m = 0
        event e when t >= due { due = 2 * due  n = n + 1 }
        event f when n >= 3 { m = t }
        """;
    assertArrayEquals(new double[] {7, 4}, Solved.of(text, 100, 2, "n", "m").rows().getLast());
  }

  @Test
  void aContinuedRunDoesNotRepeatTheEventAtItsStart() {
    Model model = Solved.model("state n starts 0\nn' = 0\nevent e every 1 from 0 { n = n + 1 }");
    Run.End first = model.simulate(Run.at(new double[] {2}, List.of()), (t, values) -> {});
    Run.End second =
        model.simulate(
            Run.at(new double[] {4}, List.of()).from(2, first.state()), (t, values) -> {});
    assertEquals(5, second.state()[0]);
  }

  @Test
  void stormsAreReported() {
    String ball =
        "state h starts 1\nstate v starts 0\nh' = v\nv' = -2\nevent bounce when h < 0 { v = -0.5 * v }";
    assertEquals(0.25, last(ball, 1.5, "h"), 1e-9);
    Solved zeno = Solved.of(ball, 10, 11, "h");
    assertTrue(zeno.failure("event-storm", 6).contains("'bounce'"));
    assertEquals(3, zeno.end().time(), 1e-8);
    Solved.of(ball.replace("{", "{ h = 0 "), 10, 11, "h").failure("event-storm", 6);
    String pair =
        "parameter a = 0\nevent up when a > 0.5 { a = -1 }\nevent down when a < -0.5 { a = 1 }\n";
    assertEquals(
        "event-storm",
        Solved.of(pair + "event go at 1 { a = 1 }", 2, 2, "a").end().failure().code());
    Solved.of(DECAY + "event e every 1e-12 { x = 1 }", 1, 2, "x").failure("event-storm", 4);
  }

  @Test
  void firingsMayPileUpAndThenEnd() {
    // The gaps halve up to t = 1, where the falling limit passes the value that x is reset to.
    Solved run = Solved.of("state x starts 1\nx' = 1\nevent e when x > 2 - t { x = 1 }", 2, 2, "x");
    assertEquals(2, run.last(0), 1e-9);
    assertTrue(run.end().notes().getFirst().contains("ever sooner"));
  }

  @Test
  void anEventMustLeaveAValidState() {
    String film =
        "resource film { level bare holds 0  level full holds 1 starts 1  transition bare -> full at 1 }\n";
    assertEquals(
        1 - Math.exp(-1),
        last(film + "event e at 1 { film.bare = 1  film.full = 0 }", 2, "film"),
        1e-8);
    Solved run = Solved.of(film + "event e at 1.5 { film.full = film.full * t / 3 }", 3, 4, "film");
    assertTrue(run.failure("fractions-sum", 3).contains("t = 1.5"));
    assertEquals(2, run.rows().size());
    Solved.of("resource R { starts 1 }\nevent e at 1 { R = R - 2 }", 2, 2, "R")
        .failure("below-zero", 3);
  }
}
