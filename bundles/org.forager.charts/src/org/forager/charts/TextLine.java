package org.forager.charts;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** One line of words at a size, with the means to measure it. */
public record TextLine(String words, double size, ToDoubleFunction<TextLine> widths) {
  /**
   * A stretch at one size, which starts {@code offset} along the line and {@code rise} above it.
   */
  record Run(String words, double size, double offset, double rise) {
    double width() {
      return size * Typeface.SANS.width(words);
    }
  }

  private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+");

  public TextLine {
    words =
        BLANKS.matcher(Normalizer.normalize(words, Normalizer.Form.NFC)).replaceAll(" ").strip();
  }

  /** Raised digits are set as small plain ones, since few fonts have them all. */
  List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    double offset = 0;
    int end = 0;
    while (end < words.length()) {
      boolean raised = Captions.RAISED.indexOf(words.charAt(end)) >= 0;
      StringBuilder plain = new StringBuilder();
      for (;
          end < words.length() && (Captions.RAISED.indexOf(words.charAt(end)) >= 0) == raised;
          end++) {
        char c = words.charAt(end);
        plain.append(
            raised ? Captions.PLAIN.replace('-', '−').charAt(Captions.RAISED.indexOf(c)) : c);
      }
      runs.add(
          new Run(plain.toString(), raised ? 0.72 * size : size, offset, raised ? 0.38 * size : 0));
      offset += runs.getLast().width();
    }
    return runs;
  }

  public double width() {
    return widths.applyAsDouble(this);
  }

  double printedWidth() {
    return runs().stream().mapToDouble(Run::width).sum();
  }

  /** The distance from the middle of the letters down to their baseline. */
  double drop() {
    return 0.35 * size;
  }

  /** Shortened in the middle if need be, since names often differ only at their ends. */
  TextLine within(double room) {
    int[] characters = words.codePoints().toArray();
    TextLine text = this;
    for (int half = (int) Math.min(characters.length / 2.0, 2 * room / size);
        half > 0 && text.width() > room;
        half--) {
      text =
          new TextLine(
              new String(characters, 0, half)
                  + "…"
                  + new String(characters, characters.length - half + 1, half - 1),
              size,
              widths);
    }
    return text;
  }

  /** Broken between words into at most {@code most} lines. */
  List<TextLine> lines(double room, int most) {
    List<TextLine> lines = new ArrayList<>();
    String line = "";
    for (String word : words.split(" ", -1)) {
      if (!line.isEmpty()
          && lines.size() + 1 < most
          && new TextLine(line + " " + word, size, widths).width() > room) {
        lines.add(new TextLine(line, size, widths).within(room));
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    if (!line.isEmpty()) {
      lines.add(new TextLine(line, size, widths).within(room));
    }
    return lines;
  }
}
