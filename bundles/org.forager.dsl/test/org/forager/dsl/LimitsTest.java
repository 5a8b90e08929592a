package org.forager.dsl;

import static org.forager.dsl.Texts.codes;
import static org.forager.dsl.Texts.y;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void longModelsWork() {
    assertEquals(3000, y("parameter a = 1 parameter y = a" + " + a^2".repeat(2999)));
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(i -> "parameter p" + i + " = p" + (i + 1) + " + 1\n")
            .collect(Collectors.joining());
    assertEquals(
        5002, Texts.system(chain + "parameter p5000 = 0 let y = p0").declarations().size());
    assertEquals(List.of(), codes("let y = " + "if t < 1 then 1 else ".repeat(1000) + "0"));
  }

  @Test
  void nestingStopsAtTwoHundred() {
    assertEquals(1, y("parameter y = " + "(".repeat(200) + "1" + ")".repeat(200)));
    assertEquals(List.of("too-deep"), codes("let y = " + "(".repeat(201) + "1" + ")".repeat(201)));
    for (String link : List.of("- ", "2^", "not ", "if t then 1 else ")) {
      assertEquals(List.of("too-deep"), codes("let y = " + link.repeat(11_000) + "1"), link);
    }
  }

  @Test
  void functionsThatDoubleAreRefused() {
    for (String body : List.of("f#(x) + f#(x)", "f#(x + x)")) {
      String functions =
          IntStream.range(0, 60)
              .mapToObj(i -> "function f" + (i + 1) + "(x) = " + body.replace("#", "" + i) + "\n")
              .collect(Collectors.joining());
      assertEquals(
          List.of("too-large"), codes("function f0(x) = x\n" + functions + "let y = f60(t)"), body);
    }
  }

  @Test
  void hugeSetsAndFilesAreRefused() {
    assertEquals(List.of("too-large"), codes("set s = 1 .. 1e8"));
    assertEquals(
        List.of("too-large"),
        codes("set s = 1 .. 1e4 parameter y = sum(i in s, j in s, k in s: 1)"));
    assertEquals(List.of("set-bounds"), codes("set s = 1 .. 1e30"));
    assertEquals(List.of("file-too-large"), codes(" ".repeat(4_000_001)));
  }
}
