package org.forager.ui.analysis.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A renaming in a model's text, for what refers to the model from outside that text. */
record NameChange(String from, String to) {
  /** A name such as {@code a[1]}, or an option's value such as {@code a=0..1}, renamed. */
  String in(String text) {
    return text.replaceAll(
        "(?<![\\p{L}\\p{N}_.])" + Pattern.quote(from) + "(?![\\p{L}\\p{N}_])",
        Matcher.quoteReplacement(to));
  }
}
