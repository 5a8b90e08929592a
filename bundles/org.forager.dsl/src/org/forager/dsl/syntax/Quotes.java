package org.forager.dsl.syntax;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.forager.dsl.Language;
import org.jspecify.annotations.Nullable;

/** Takes the backticks off names and the quotes off strings, and puts them back. */
public final class Quotes implements IValueConverterService {
  @Override
  public @Nullable String toValue(@Nullable String text, String rule, @Nullable INode node) {
    if (text == null) {
      return null;
    }
    return rule.endsWith("Words") ? text.replaceAll("[\\s`]", "") : strip(text.strip());
  }

  @Override
  public String toString(Object value, String rule) {
    if (rule.endsWith("STRING")) {
      return "\"" + value + "\"";
    }
    return rule.endsWith("Name") ? Language.written(value.toString()) : value.toString();
  }

  static String strip(String text) {
    if (text.isEmpty() || (text.charAt(0) != '`' && text.charAt(0) != '"')) {
      return text;
    }
    boolean closed = text.length() > 1 && text.charAt(text.length() - 1) == text.charAt(0);
    return text.substring(1, closed ? text.length() - 1 : text.length());
  }
}
