package org.forager.dsl.ide;

import java.nio.file.Path;

/** A model's text with a caret, which tests write as ‸. */
record Marked(String text, int caret) {
  static final Path FILE = Path.of("test.crm").toAbsolutePath();

  static Marked of(String marked) {
    return new Marked(marked.replace("‸", ""), marked.indexOf('‸'));
  }

  static EditorText source(String text) {
    return EditorText.read(text, FILE);
  }

  EditorText source() {
    return source(text);
  }
}
