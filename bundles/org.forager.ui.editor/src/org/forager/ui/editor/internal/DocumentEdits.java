package org.forager.ui.editor.internal;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.forager.dsl.ide.Edit;

/** Changes a document in one undoable step. */
final class DocumentEdits {
  private DocumentEdits() {}

  static void apply(IDocument document, List<Edit> edits) {
    List<Edit> ordered = Edit.ordered(edits, document.getLength());
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    if (undo != null) {
      undo.commit();
      undo.beginCompoundChange();
    }
    try {
      for (Edit edit : ordered.reversed()) {
        document.replace(edit.offset(), edit.length(), edit.text());
      }
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("An edit lies outside the text.", e);
    } finally {
      if (undo != null) {
        undo.endCompoundChange();
      }
    }
  }
}
