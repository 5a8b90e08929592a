package org.forager.ui.editor.internal;

import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextUtilities;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.TextChange;

/** Indents a new line, and moves a closing brace back to where its block began. */
final class AutoIndent implements IAutoEditStrategy {
  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.length != 0 || command.text == null) {
      return;
    }
    if (TextUtilities.equals(document.getLegalLineDelimiters(), command.text) >= 0) {
      Indentation.Break typed = Indentation.newLine(document.get(), command.offset, command.text);
      replace(command, typed.edit());
      command.shiftsCaret = false;
      command.caretOffset = typed.caret();
    } else if (command.text.equals("}")) {
      replace(command, Indentation.closingBrace(document.get(), command.offset));
    }
  }

  private static void replace(DocumentCommand command, TextChange edit) {
    command.offset = edit.offset();
    command.length = edit.length();
    command.text = edit.text();
  }
}
