package org.forager.dsl.ide;

import java.util.List;

/** An explanation for a pop-up, as plain text. */
public record Note(String title, List<String> paragraphs) {
  public Note {
    paragraphs = paragraphs.stream().filter(paragraph -> !paragraph.isBlank()).toList();
  }

  public static Note of(String title, String... paragraphs) {
    return new Note(title, List.of(paragraphs));
  }
}
