package org.forager.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorPart;
import org.forager.core.Place;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextChange;
import org.jspecify.annotations.Nullable;

/** A model in an editor, as views see it. It is used on the UI thread only. */
public interface OpenModel {
  Path file();

  IDocument document();

  IEditorPart editor();

  /** The caret's offset in the document. */
  int caret();

  /** The latest reading of the text, saved or not; null until the first is done. */
  @Nullable Reading reading();

  /**
   * The present text with its reading, which is made on the spot if typing has overtaken the last.
   */
  EditorText text();

  /** Renames the name at the caret, as one undoable change. */
  void rename(String newName);

  void addListener(ModelListener listener);

  void removeListener(ModelListener listener);

  /** Makes edits of the present text, which must not overlap, as one undoable change. */
  void apply(List<TextChange> edits);

  /** Selects a place, opening its file if that is another one. */
  void reveal(Place place);

  /** Applies {@link ModelEdits#writeValues} as one undoable change. */
  void writeValues(Map<String, Double> values);

  /** Applies {@link ModelEdits#addScenario} as one undoable change. */
  void addScenario(String name, Map<String, Double> values);

  /** Applies {@link ModelEdits#addAnalysis} as one undoable change. */
  void addAnalysis(String name, String kind, Map<String, String> options);
}
