package org.forager.dsl.ide.drawing;

import java.util.List;
import org.forager.dsl.ide.TextChange;

/**
 * What a gesture does to the text.
 *
 * @param focus the offset, in the new text, of the part that was made or changed
 * @param declared the parameters that the edit declares
 */
public record DrawnEdit(List<TextChange> changes, int focus, List<String> declared) {}
