/**
 * The manual's Markdown pages as blocks that a window can draw, search and open at a topic. Start
 * with {@link Manual}.
 */
package org.forager.presentation.manual;
