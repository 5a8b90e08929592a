package org.forager.dsl;

/**
 * The longer story of a message. Its text is Markdown with no markup but backticks.
 *
 * @param wrong a model that gets the message; empty, like {@code mended}, where no model can show
 *     it
 * @param command what is run on the examples, without the file: {@code check}, or an analysis
 */
public record Explanation(
    String code,
    String group,
    String title,
    String text,
    String wrong,
    String mended,
    String command) {}
