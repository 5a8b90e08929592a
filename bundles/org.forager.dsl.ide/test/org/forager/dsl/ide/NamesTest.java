package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.Explanations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamesTest {
  private static String rename(String marked, String name) {
    Marked text = Marked.of(marked);
    return TextChange.apply(text.text(), NameRefactoring.at(text.source(), text.caret()).to(name));
  }

  private static String refusal(String marked, String name) {
    return assertThrows(ForagerException.class, () -> rename(marked, name)).getMessage();
  }

  private static String hover(String marked) {
    Marked text = Marked.of(marked);
    return Hovers.at(text.source(), text.caret()).toString();
  }

  @Test
  void renamesOneThingAndNotItsNamesakes() {
    assertEquals(
        "model M parameter b = 1 function a(a) = a let y = a(b) /* a */ scenario s { b = 2 }",
        rename(
            "model M parameter ‸a = 1 function a(a) = a let y = a(a) /* a */ scenario s { a = 2 }",
            "b"));
  }

  @Test
  void renamesLevelsAndUnits() {
    String model =
        "model M resource A { level %1$s holds 0 level y holds 1 transition %1$s -> y at 1 }"
            + " consumer C { fixed 1 depletes A.y to %1$s at A.%1$s }";
    assertEquals(
        model.formatted("bare"),
        rename(model.formatted("x").replace("level x", "level ‸x"), "bare"));
    assertEquals(
        "model M unit fish let a = 1 [fish]", rename("model M unit cod let a = 1 [co‸d]", "fish"));
  }

  @Test
  void refusesANameThatWouldCaptureAnother() {
    assertTrue(
        refusal("model M parameter ‸a = 1 function f(x) = a * x let y = f(2)", "x")
            .contains("taken"));
    assertTrue(
        refusal("model M parameter a = 1 function f(‸x) = a * x let y = f(2)", "a")
            .contains("taken"));
    assertTrue(
        refusal("model M function ‸f(a, b, c) = a let y = logistic(1, 2, 3)", "logistic")
            .contains("taken"));
    assertTrue(refusal("model M parameter ‸a = 1 let b = a", "b").contains("error"));
  }

  @Test
  void takesAReservedWordOnlyInBackticks() {
    String model = "model M parameter ‸a = 1 let b = a";
    assertTrue(refusal(model, "level").contains("reserved"));
    assertTrue(refusal(model, "2 b").contains("no plain name"));
    assertEquals("model M parameter `level` = 1 let b = `level`", rename(model, "`level`"));
  }

  @Test
  void refusesBuiltInsAndBrokenText() {
    assertTrue(refusal("model M let a = ‸exp(1)", "b").contains("built in"));
    assertTrue(refusal("model M let ‸a = 1\nlet b = (a", "c").contains("line 2"));
  }

  @Test
  void goesToADefinitionInAnImport(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("rules.crm"), "model Rules\nfunction twice(x) = 2 * x\n");
    Marked text = Marked.of("model M import \"rules.crm\" let a = tw‸ice(1)");
    EditorText source = EditorText.read(text.text(), folder.resolve("m.crm"));
    Place place = Navigation.definition(source, text.caret()).orElseThrow().to();
    assertEquals(Optional.of(folder.resolve("rules.crm")), EditorText.fileOf(place));
    assertEquals(List.of(2, 10), List.of(place.line(), place.column()));
  }

  @Test
  void marksTheImportWhoseFileHasTheMistake(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("rules.crm"), "model Rules\n\n\nfunction twice(x) = 2 * y\n");
    EditorText source =
        EditorText.read("model M\nimport \"rules.crm\"\nlet a = twice(1)", folder.resolve("m.crm"));
    Message message = source.messages().getFirst();
    assertEquals(2, message.place().line());
    assertTrue(message.text().contains("rules.crm:4"), message.text());
  }

  @Test
  void hoverGivesDocumentationValueAndUnit() {
    String hover =
        hover("model M parameter a = 3 [g] /** Twice a. */ parameter b = 2 * a let c = ‸b");
    assertTrue(
        hover.contains("Value: 6 [g]") && hover.contains("= 2 * a") && hover.contains("Twice a."),
        hover);
    assertTrue(
        hover("model M set s = 1 .. 9 parameter ‸w[i in s] = i^2")
            .contains("1, 4, 9, 16, 25, 36, … (9 in all)"));
    assertTrue(
        hover("model M resource ‸R { starts 2 [kg] renews 0 }").contains("Starts at 2 [kg]"));
    assertTrue(
        hover("model M let a = ‸holling2(1, 2, 3)").contains("holling2(x, attack, handling)"));
  }

  @Test
  void hoverExplainsAMessage() {
    Marked text = Marked.of("model M let a = ‸nowhere");
    HoverNote note = Hovers.at(text.source(), text.caret()).getFirst();
    assertTrue(note.title().contains("[unknown-name]"), note.title());
    String explanation = Explanations.of("unknown-name").orElseThrow().text();
    assertEquals(
        explanation.replaceAll("[\\s`']", ""),
        note.paragraphs().getFirst().replaceAll("[\\s`']", ""));
  }

  @Test
  void quickFixesMendTheUsualSlips() {
    assertMends("model M parameter growth = 1 let a = grwoth‸", "let a = growth");
    assertMends("model M let a = ‸mortality", "parameter mortality");
    assertMends("model M parameter x = 1 let a = 2‸x", "2 * x");
  }

  private static void assertMends(String marked, String expected) {
    Marked text = Marked.of(marked);
    List<String> mended =
        QuickFix.near(text.source(), text.caret(), text.caret()).stream()
            .map(fix -> TextChange.apply(text.text(), List.of(fix.edit())))
            .toList();
    assertTrue(
        mended.stream()
            .anyMatch(
                each -> each.contains(expected) && Marked.source(each).reading().system() != null),
        mended.toString());
  }

  @Test
  void coloursByRoleEvenWhereAWordHasTwo() {
    String text =
        "model M parameter handling = 1 [day] resource R { starts 1 } consumer C { eats R at 1 handling handling }";
    List<String> styled =
        Highlights.of(Marked.source(text)).stream()
            .map(
                each ->
                    text.substring(each.offset(), each.offset() + each.length())
                        + ":"
                        + each.style())
            .toList();
    assertTrue(
        styled.containsAll(List.of("day:UNIT", "R:RESOURCE", "C:CONSUMER", "1:NUMBER")),
        styled.toString());
    assertEquals(
        List.of("handling:KEYWORD", "handling:PARAMETER"),
        styled.subList(styled.size() - 2, styled.size()));
  }
}
