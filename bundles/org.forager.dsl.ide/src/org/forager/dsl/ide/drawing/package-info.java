/**
 * Turns a gesture in the diagram into one edit of the model's text. Start with {@link
 * DrawingEdits}; a {@link DrawnPart} is what a gesture is aimed at.
 */
package org.forager.dsl.ide.drawing;
