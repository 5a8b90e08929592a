package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypingTest {
  private static String enter(String marked) {
    Marked text = Marked.of(marked);
    Indentation.Break typed = Indentation.newLine(text.text(), text.caret(), "\n");
    return new StringBuilder(TextChange.apply(text.text(), List.of(typed.edit())))
        .insert(typed.caret(), '‸')
        .toString();
  }

  private static String brace(String marked) {
    Marked text = Marked.of(marked);
    return TextChange.apply(
        text.text(), List.of(Indentation.closingBrace(text.text(), text.caret())));
  }

  @Test
  void enterIndentsAndClosesANewBlock() {
    assertEquals("resource R {\n  ‸\n}\nlet a = 1", enter("resource R {‸\nlet a = 1"));
    assertEquals("resource R {\n  ‸\n  starts 1\n}", enter("resource R {‸\n  starts 1\n}"));
    assertEquals("resource R {\n  ‸\n}", enter("resource R {‸}"));
    assertEquals("resource R {\n  starts 1\n  ‸\n}", enter("resource R {\n  starts 1‸\n}"));
    assertEquals("// a {\n‸", enter("// a {‸"));
    assertEquals("/** a\n * ‸", enter("/** a‸"));
  }

  @Test
  void aClosingBraceGoesBackAndIsNeverDoubled() {
    assertEquals("resource R {\n  starts 1\n}", brace("resource R {\n  starts 1\n  ‸"));
    assertEquals("resource R {\n  starts 1\n}", brace("resource R {\n  starts 1\n  ‸\n}"));
  }

  @Test
  void togglingACommentTwiceChangesNothing() {
    String text = "a\n  b\n\n    c\nd";
    String commented = TextChange.apply(text, LineComments.toggle(text, 2, 11));
    assertEquals("a\n  // b\n\n  //   c\nd", commented);
    assertEquals(text, TextChange.apply(commented, LineComments.toggle(commented, 2, 17)));
  }

  @Test
  void bracketsInCommentsDoNotCount() {
    assertEquals(Optional.of(new BracketPair(1, 12)), BracketPair.beside("f(a /* ) */ )", 2));
    assertEquals(Optional.empty(), BracketPair.beside("f(a /* ) */", 2));
  }

  @Test
  void outlineAndFoldsOutliveAMissingBrace() {
    EditorText source =
        Marked.source(
            "model M\nresource R {\n  starts 1\n  renews 2 *\nconsumer C {\n  loses 1\n}\nstate x starts 1 x' = 2");
    List<OutlineItem> items = OutlineItem.all(source);
    assertEquals(List.of("M", "R", "C", "x", "x'"), items.stream().map(OutlineItem::name).toList());
    assertEquals(
        List.of("starts", "renews"),
        items.get(1).children().stream().map(OutlineItem::name).toList());
    assertEquals(
        List.of(new FoldRange(1, 3, false), new FoldRange(4, 6, false)), FoldRange.all(source));
  }

  @Test
  void editsBetweenAnyTwoTextsLeadFromOneToTheOther() {
    Random random = new Random(2);
    String[] pieces = {"a", "b", "\n", "\r\n", "\r", "😀", "😁"};
    Supplier<String> text =
        () ->
            random
                .ints(random.nextInt(7), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
    for (int round = 0; round < 2000; round++) {
      String before = text.get();
      String after = text.get();
      assertEquals(after, TextChange.apply(before, TextChange.between(before, after)));
    }
  }

  @Test
  void everyServiceCopesWithHalfTypedText() {
    String whole =
        "model M time in day unit u set s = [a, b] /** d */ parameter `k k`[i in s] = [1, 2] [u] in 0 .. 3\n"
            + "resource R { level x holds 0 level y holds 1 starts 1 transition x -> y at 1 }\n"
            + "consumer C { depletes R.y to x at sum(j in s: 1) handling 0 } state z starts 1 z' = -z\n"
            + "event e every 2 { C = 1, z = 2 } import \"no.crm\" analysis n = simulate(x: z in 0 .. 1, set: { z = 1 })";
    Random random = new Random(3);
    for (int cut = 0; cut <= whole.length(); cut += 1 + random.nextInt(6)) {
      int resume =
          random.nextBoolean()
              ? whole.length()
              : Math.min(whole.length(), cut + random.nextInt(30));
      String text = whole.substring(0, cut) + whole.substring(resume);
      EditorText source = Marked.source(text);
      for (Completion completion : Completions.at(source, cut)) {
        assertEquals(cut, completion.offset() + completion.length());
        assertFalse(completion.note().get().title().isEmpty());
      }
      Hovers.at(source, cut).forEach(note -> assertFalse(note.title().isEmpty()));
      OutlineItem.all(source).forEach(item -> assertTrue(item.end() <= text.length()));
      source
          .messages()
          .forEach(message -> assertTrue(source.holds(message.place()), message.toString()));
      int end = 0;
      for (Highlight highlight : Highlights.of(source)) {
        assertTrue(highlight.offset() >= end);
        end = highlight.offset() + highlight.length();
      }
      TextChange typed = Indentation.newLine(text, cut, "\n").edit();
      assertEquals(
          text.replaceAll("[\\s*}]", ""),
          TextChange.apply(text, List.of(typed)).replaceAll("[\\s*}]", ""));
    }
  }

  @Test
  void savingKeepsTheEncodingWhileItCan(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.crm");
    for (String name : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      java.nio.charset.Charset charset = java.nio.charset.Charset.forName(name);
      Files.write(file, "model Forêt\r\n".getBytes(charset));
      TextFile read = TextFile.read(file);
      read.with(read.text() + "// µ").write(file);
      assertArrayEquals("model Forêt\r\n// µ".getBytes(charset), Files.readAllBytes(file), name);
    }
    TextFile.read(file).with("model α").write(file);
    assertEquals("model α", Files.readString(file));
  }
}
