package org.forager.dsl.ide;

/** A stretch of text with one role. */
public record Highlight(int offset, int length, TextRole style) {}
