package org.forager.presentation.manual;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One part of a page of the manual. A table is a run of rows, so that a search can lead to one. */
public sealed interface ManualBlock {
  /** Its words, for searching. */
  String text();

  /** A heading; that of level 1 is the page's title. */
  record Heading(int level, String text) implements ManualBlock {
    /** What a link calls it. */
    String anchor() {
      return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
    }
  }

  /** A paragraph, which in a list has a depth and a bullet or a number. */
  record Passage(List<ManualSpan> spans, int depth, String marker) implements ManualBlock {
    static Passage of(ManualSpan... spans) {
      return new Passage(List.of(spans), 0, "");
    }

    @Override
    public String text() {
      return ManualSpan.plain(spans);
    }
  }

  /** Code or a command. */
  record Listing(String text, String language) implements ManualBlock {
    private static final Pattern MODEL = Pattern.compile("(?m)^model (\\w+)");
    private static final Pattern EXAMPLE = Pattern.compile("dsl-examples/([\\w/-]+\\.crm)");

    /** The model's name, if it is a whole model. */
    public Optional<String> modelName() {
      return MODEL
          .matcher(text)
          .results()
          .map(found -> found.group(1))
          .findFirst()
          .filter(name -> language.startsWith("crm"));
    }

    /** The files of the gallery that it names. */
    public List<String> examples() {
      return EXAMPLE.matcher(text).results().map(found -> found.group(1)).distinct().toList();
    }
  }

  /** A row of a table, which starts with its head. */
  record TableRow(List<List<ManualSpan>> cells, boolean head) implements ManualBlock {
    @Override
    public String text() {
      return cells.stream().map(ManualSpan::plain).collect(Collectors.joining(" – "));
    }
  }

  /** A picture, by its path from the manual's folder. */
  record Illustration(String file, String text) implements ManualBlock {}
}
