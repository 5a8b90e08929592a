package org.forager.ui.editor.internal;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentRewriteSession;
import org.eclipse.jface.text.DocumentRewriteSessionType;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.forager.dsl.ide.TextChange;

/** Changes a document in one undoable step. */
final class DocumentEdits {
  /** From this many edits on, the editor is not redrawn after each. */
  private static final int MANY = 20;

  /** From this many on, one large edit is quicker, though it moves the caret and opens folds. */
  private static final int TOO_MANY = 3000;

  private DocumentEdits() {}

  static void apply(IDocument document, List<TextChange> edits) {
    List<TextChange> ordered = TextChange.ordered(edits, document.getLength());
    if (ordered.size() >= TOO_MANY) {
      ordered =
          List.of(
              TextChange.narrowed(0, document.get(), TextChange.apply(document.get(), ordered)));
    }
    if (ordered.size() >= MANY && document instanceof IDocumentExtension4 rewritten) {
      DocumentRewriteSession session =
          rewritten.startRewriteSession(DocumentRewriteSessionType.UNRESTRICTED);
      try {
        replace(document, ordered);
      } finally {
        rewritten.stopRewriteSession(session);
      }
    } else {
      replace(document, ordered);
    }
  }

  private static void replace(IDocument document, List<TextChange> ordered) {
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    if (undo != null) {
      undo.commit();
      undo.beginCompoundChange();
    }
    try {
      for (TextChange edit : ordered.reversed()) {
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
