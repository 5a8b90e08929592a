package org.forager.dsl.ide;

import java.util.List;

/** An explanation for a pop-up, as plain text. */
public record HoverNote(String title, List<String> paragraphs) {
  public HoverNote {
    paragraphs = paragraphs.stream().filter(paragraph -> !paragraph.isBlank()).toList();
  }

  public static HoverNote of(String title, String... paragraphs) {
    return new HoverNote(title, List.of(paragraphs));
  }
}
