package org.forager.presentation.manual;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.presentation.manual.ManualBlock.Heading;
import org.forager.presentation.manual.ManualBlock.Passage;
import org.forager.presentation.manual.ManualBlock.TableRow;
import org.forager.presentation.manual.ManualSpan.Style;

/** The pages of the manual, with its contents, its search, and the place of each topic. */
public final class Manual {
  /** A block of a page; -1 is the page as a whole. */
  public record Spot(ManualPage page, int block) {}

  /** What a newcomer reads first. */
  private static final List<String> FIRST =
      List.of(
          "tutorial",
          "cookbook",
          "workbench",
          "drawing",
          "language",
          "editor",
          "gallery",
          "teaching");

  private static final int MOST_HITS = 40;
  private static final int EXCERPT = 180;

  private final List<ManualPage> pages;

  private Manual(List<ManualPage> pages) {
    this.pages = pages;
  }

  /** Reads the Markdown files in and under a folder. */
  public static Manual read(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      List<ManualPage> pages = new ArrayList<>();
      for (Path file : files.filter(one -> one.toString().endsWith(".md")).sorted().toList()) {
        pages.add(
            MarkdownBlocks.read(
                folder.relativize(file).toString().replace(File.separatorChar, '/'),
                Files.readString(file)));
      }
      pages.sort(
          Comparator.comparingInt(Manual::group)
              .thenComparingInt(page -> FIRST.indexOf(page.name())));
      return new Manual(pages);
    } catch (IOException e) {
      throw ForagerException.model(
          "cannot-read",
          "The manual cannot be read: " + WholeFile.reason(e) + ".",
          Place.of(folder.toString()));
    }
  }

  private static int group(ManualPage page) {
    return page.path().startsWith("analyses/") ? 1 : FIRST.contains(page.name()) ? 0 : 2;
  }

  public List<ManualPage> pages() {
    return List.copyOf(pages);
  }

  /** A page that lists all the others. */
  public Spot contents() {
    List<ManualBlock> blocks =
        new ArrayList<>(
            List.of(
                new Heading(1, "The manual"),
                Passage.of(
                    ManualSpan.of(
                        "Press F1 on a keyword, a message, an option or a result to open its place here.",
                        Style.PLAIN))));
    List<String> groups = List.of("Getting started", "Analyses", "Reference");
    for (int i = 0; i < pages.size(); i++) {
      ManualPage page = pages.get(i);
      if (i == 0 || group(pages.get(i - 1)) != group(page)) {
        blocks.add(new Heading(2, groups.get(group(page))));
      }
      blocks.add(entry(page.title(), page.path(), "  " + page.gist()));
    }
    return new Spot(new ManualPage("", blocks), -1);
  }

  private static ManualBlock entry(String title, String link, String words) {
    return Passage.of(new ManualSpan(title, Style.BOLD, link), ManualSpan.of(words, Style.MUTED));
  }

  /** Where a link leads, if that is in the manual. */
  public Optional<Spot> follow(String link) {
    String[] parts = link.split("#", 2);
    return pages.stream()
        .filter(page -> page.path().equals(parts[0]))
        .findFirst()
        .map(
            page -> {
              String anchor = parts.length > 1 ? parts[1] : "";
              return new Spot(
                  page,
                  IntStream.range(0, page.blocks().size())
                      .filter(
                          i ->
                              anchor.equals("@" + i)
                                  || (page.blocks().get(i) instanceof Heading heading
                                      && heading.anchor().equals(anchor)))
                      .findFirst()
                      .orElse(-1));
            });
  }

  private Stream<Spot> spots() {
    return pages.stream()
        .flatMap(page -> IntStream.range(0, page.blocks().size()).mapToObj(i -> new Spot(page, i)));
  }

  /**
   * A page of the places that have all the words of a query, the best first and one to a section.
   */
  public Spot search(String query) {
    List<String> words = List.of(query.strip().toLowerCase(Locale.ROOT).split("\\s+"));
    List<ManualBlock> blocks = new ArrayList<>(List.of(new Heading(1, "“" + query.strip() + "”")));
    Set<String> sections = new HashSet<>();
    record Hit(Spot spot, int score) {}
    for (Hit hit :
        spots()
            .map(spot -> new Hit(spot, relevance(spot, words)))
            .filter(hit -> hit.score > 0)
            .sorted(Comparator.comparingInt(hit -> -hit.score))
            .toList()) {
      ManualPage page = hit.spot.page;
      String section = page.section(hit.spot.block);
      String title = section.equals(page.title()) ? section : page.title() + " › " + section;
      if (blocks.size() <= MOST_HITS && sections.add(title)) {
        boolean heading =
            block(hit.spot) instanceof Heading && hit.spot.block + 1 < page.blocks().size();
        blocks.add(
            entry(
                title,
                page.path() + "#@" + hit.spot.block,
                "\n"
                    + excerpt(
                        page.blocks().get(hit.spot.block + (heading ? 1 : 0)).text(),
                        words.getFirst())));
      }
    }
    if (blocks.size() == 1) {
      blocks.add(
          Passage.of(
              ManualSpan.of(
                  "No passage has all these words. Try fewer, or the start of a word.",
                  Style.PLAIN)));
    }
    return new Spot(new ManualPage("?", blocks), -1);
  }

  private static ManualBlock block(Spot spot) {
    return spot.page.blocks().get(spot.block);
  }

  /** 0 unless each word is in the block or its headings, and at least one in the block itself. */
  private static int relevance(Spot spot, List<String> words) {
    String text = block(spot).text().toLowerCase(Locale.ROOT);
    if (words.stream().noneMatch(text::contains)) {
      return 0;
    }
    String context =
        (spot.page.title() + " " + spot.page.section(spot.block) + " " + text)
            .toLowerCase(Locale.ROOT);
    if (!words.stream().allMatch(context::contains)) {
      return 0;
    }
    String phrase = String.join(" ", words);
    return 1
        + (text.contains(phrase) ? 1 : 0)
        + (block(spot) instanceof Heading ? 3 : 0)
        + defines(block(spot), phrase);
  }

  private static String excerpt(String text, String word) {
    String line = text.replaceAll("\\s+", " ");
    int start =
        Math.min(
            line.length(),
            line.lastIndexOf(' ', line.toLowerCase(Locale.ROOT).indexOf(word) - EXCERPT / 3) + 1);
    int end = line.indexOf(' ', start + EXCERPT);
    return (start > 0 ? "… " : "")
        + (end < 0 ? line.substring(start) : line.substring(start, end) + " …");
  }

  /**
   * The place that explains a topic: the name of a page, and perhaps a term after a space. A term
   * that the page does not have is sought on the others.
   */
  public Spot explain(String topic) {
    String[] parts = topic.split(" ", 2);
    Optional<ManualPage> named =
        pages.stream().filter(page -> page.name().equals(parts[0])).findFirst();
    Optional<Spot> whole = named.map(page -> new Spot(page, -1));
    if (parts.length == 1) {
      return whole.orElseGet(() -> search(topic));
    }
    // An option means something else in another analysis.
    boolean confined = named.filter(page -> group(page) == 1).isPresent();
    return spots()
        .filter(
            spot ->
                defines(block(spot), parts[1]) > 0
                    && (spot.page.name().equals(parts[0]) || (!confined && group(spot.page) != 1)))
        .min(
            Comparator.comparingInt(
                spot -> -rank(spot, parts[1]) - (spot.page.name().equals(parts[0]) ? 3 : 0)))
        .or(() -> whole)
        .orElseGet(() -> search(parts[1]));
  }

  /**
   * A guide defines a term where it first uses it, in a table or not; its later tables only list
   * it.
   */
  private static int rank(Spot spot, String term) {
    int sureness = defines(block(spot), term);
    return group(spot.page) == 0 && block(spot) instanceof TableRow
        ? Math.min(sureness, 4)
        : sureness;
  }

  /** How surely a block is where a term is defined, from 0 for not at all to 6. */
  private static int defines(ManualBlock block, String term) {
    return switch (block) {
      case Heading heading ->
          heading.text().equalsIgnoreCase(term) || heading.text().equalsIgnoreCase(term + "s")
              ? 6
              : 0;
      case TableRow row ->
          row.cells().isEmpty()
              ? 0
              : Math.max(
                  inCode(row.cells().getFirst(), term, 5, 3),
                  inCode(row.cells().getLast(), term, 1, 1));
      case Passage passage -> inCode(passage.spans(), term, 4, 2);
      case ManualBlock.Listing listing ->
          listing.language().equals("crm")
                  && List.of(listing.text().split("[^\\w-]+")).contains(term)
              ? 1
              : 0;
      case ManualBlock.Illustration picture -> 0;
    };
  }

  private static int inCode(List<ManualSpan> spans, String term, int leading, int within) {
    return spans.stream()
        .filter(span -> span.style() == Style.CODE)
        .mapToInt(
            span -> List.of(span.text().replaceFirst("^--", "").split("[^\\w-]+")).indexOf(term))
        .map(index -> index < 0 ? 0 : index == 0 ? leading : within)
        .max()
        .orElse(0);
  }
}
