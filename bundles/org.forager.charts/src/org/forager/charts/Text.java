package org.forager.charts;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** One line of words at a size. */
record Text(String words, double size) {
  /**
   * A stretch at one size, which starts {@code offset} along the line and {@code rise} above it.
   */
  record Run(String words, double size, double offset, double rise) {
    double width() {
      return size * Typeface.SANS.width(words);
    }
  }

  Text {
    words =
        Normalizer.normalize(words, Normalizer.Form.NFC)
            .replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ")
            .strip();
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

  double width() {
    return runs().stream().mapToDouble(Run::width).sum();
  }

  /** The distance from the middle of the letters down to their baseline. */
  double drop() {
    return 0.35 * size;
  }

  /** Shortened in the middle if need be, since names often differ only at their ends. */
  Text within(double room) {
    int[] characters = words.codePoints().toArray();
    Text text = this;
    for (int half = (int) Math.min(characters.length / 2.0, 2 * room / size);
        half > 0 && text.width() > room;
        half--) {
      text =
          new Text(
              new String(characters, 0, half)
                  + "…"
                  + new String(characters, characters.length - half + 1, half - 1),
              size);
    }
    return text;
  }

  /** Broken between words into at most {@code most} lines. */
  List<Text> lines(double room, int most) {
    List<Text> lines = new ArrayList<>();
    String line = "";
    for (String word : words.split(" ", -1)) {
      if (!line.isEmpty()
          && lines.size() + 1 < most
          && new Text(line + " " + word, size).width() > room) {
        lines.add(new Text(line, size).within(room));
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    if (!line.isEmpty()) {
      lines.add(new Text(line, size).within(room));
    }
    return lines;
  }
}
