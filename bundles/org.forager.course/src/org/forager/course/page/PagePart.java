package org.forager.course.page;

/** A stretch of a page. */
public sealed interface PagePart permits PagePart.Passage, LessonQuestion {
  /** Markdown that starts on a line of the file, counted from 1. */
  record Passage(String markdown, int line) implements PagePart {}
}
