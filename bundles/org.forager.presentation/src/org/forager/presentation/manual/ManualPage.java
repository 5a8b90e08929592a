package org.forager.presentation.manual;

import java.util.List;

/** A page of the manual, by its path from the manual's folder. */
public record ManualPage(String path, List<ManualBlock> blocks) {
  /** The file's name without its folder and ending. */
  String name() {
    return path.replaceAll("^.*/|\\.md$", "");
  }

  public String title() {
    return !blocks.isEmpty() && blocks.getFirst() instanceof ManualBlock.Heading heading
        ? heading.text()
        : name();
  }

  /** The first sentence. */
  String gist() {
    return blocks.stream()
        .filter(ManualBlock.Passage.class::isInstance)
        .findFirst()
        .map(block -> block.text().replaceFirst("(?s)(?<=[.:]) [A-Z].*", ""))
        .orElse("");
  }

  /** The heading that a block stands under. */
  String section(int block) {
    return blocks.subList(0, block + 1).reversed().stream()
        .filter(ManualBlock.Heading.class::isInstance)
        .findFirst()
        .map(ManualBlock::text)
        .orElse("");
  }
}
