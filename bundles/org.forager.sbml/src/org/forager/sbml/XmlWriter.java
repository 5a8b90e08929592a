package org.forager.sbml;

import java.util.Collection;

/** Writes indented XML. Attributes are given as names and values in turn. */
final class XmlWriter {
  /** Deep formulas would otherwise be mostly spaces. */
  private static final int DEEPEST_INDENT = 24;

  private final StringBuilder out =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private int depth;

  void empty(String name, String... attributes) {
    start(name, attributes).append("/>\n");
  }

  void text(String name, String text, String... attributes) {
    start(name, attributes)
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(name)
        .append(">\n");
  }

  /** A number in MathML, where an exponent is an element's second part. */
  void number(String decimal) {
    String[] parts = decimal.split("e", -1);
    if (parts.length == 1) {
      text("cn", decimal);
    } else {
      start("cn", "type", "e-notation")
          .append('>')
          .append(parts[0])
          .append("<sep/>")
          .append(parts[1])
          .append("</cn>\n");
    }
  }

  void element(String name, Runnable content, String... attributes) {
    start(name, attributes).append(">\n");
    depth++;
    content.run();
    depth--;
    indent().append("</").append(name).append(">\n");
  }

  /** An element around the items, or nothing if there are none. */
  <T> void list(String name, Collection<T> items, java.util.function.Consumer<T> write) {
    if (!items.isEmpty()) {
      element(name, () -> items.forEach(write));
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private StringBuilder indent() {
    return out.append("  ".repeat(Math.min(depth, DEEPEST_INDENT)));
  }

  /** An attribute with an empty value is left out. */
  private StringBuilder start(String name, String... attributes) {
    indent().append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.append(' ')
            .append(attributes[i])
            .append("=\"")
            .append(escaped(attributes[i + 1]))
            .append('"');
      }
    }
    return out;
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]+", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
