package org.forager.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  private static final List<Option> OPTIONS =
      List.of(
          Option.of("x", Option.Type.SPAN, ""),
          Option.of("set", Option.Type.SETTINGS, ""),
          Option.of("until", Option.Type.NUMBER, "").orElse("10"));

  private static Arguments given(String name, String text) {
    return new Arguments(OPTIONS, Map.of(name, text), Path.of(""));
  }

  @Test
  void rangesAndSubscriptsReadAsMeant() {
    assertEquals(new Span("K", -1.5, 2e3), given("x", "K=-1.5..2e3").span("x"));
    assertEquals(new Span("K", 1, 10), given("x", "K=1..10").span("x"));
    assertEquals(Map.of("c[1,2]", 0.5, "r", 2.0), given("set", "c[1, 2]=.5,r=2").settings("set"));
    assertEquals(10, given("x", "K=1..2").number("until"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "until|1,5|point for decimals",
        "set|r=1,5|point for decimals",
        "until|NaN|a number",
        "x|K=1d..2|a number",
        "x|K=2..1|lower to a higher",
        "untl|1|Did you mean 'until'"
      })
  void aWrongOptionIsAUsageError(String name, String text, String expected) {
    ForagerException fault = assertThrows(ForagerException.class, () -> given(name, text));
    assertEquals(ForagerException.Kind.USAGE, fault.kind());
    assertTrue(fault.getMessage().contains(expected), fault.getMessage());
  }
}
