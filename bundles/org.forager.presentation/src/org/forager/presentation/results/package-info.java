/**
 * What a window shows of an analysis, apart from its widgets: the labels of options, the notes, and
 * a map that follows a click. Start with {@link PlainLabels}.
 */
package org.forager.presentation.results;
