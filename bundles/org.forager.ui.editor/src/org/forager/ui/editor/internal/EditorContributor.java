package org.forager.ui.editor.internal;

import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IStatusLineManager;
import org.eclipse.ui.texteditor.BasicTextEditorActionContributor;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;

/**
 * Connects the Edit menu to the editor, and adds none of the Platform's further items and fields.
 */
public final class EditorContributor extends BasicTextEditorActionContributor {
  @Override
  public void contributeToMenu(IMenuManager menu) {}

  @Override
  public void contributeToStatusLine(IStatusLineManager line) {
    super.contributeToStatusLine(line);
    line.remove(ITextEditorActionConstants.STATUS_CATEGORY_ELEMENT_STATE);
    line.remove(ITextEditorActionConstants.STATUS_CATEGORY_INPUT_MODE);
  }
}
