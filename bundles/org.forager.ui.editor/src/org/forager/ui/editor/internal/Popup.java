package org.forager.ui.editor.internal;

import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/** A pop-up with a margin and a tint, so that it stands apart from the text beneath it. */
final class Popup extends DefaultInformationControl {
  private static final int MARGIN = 6;

  Popup(Shell parent, Control editor) {
    super(parent, false);
    boolean dark = Colouring.isDark(editor);
    setBackgroundColor(dark ? new Color(0x3C, 0x42, 0x4A) : new Color(0xF4, 0xF0, 0xDF));
    setForegroundColor(dark ? new Color(0xE8, 0xEA, 0xED) : new Color(0x1F, 0x23, 0x28));
  }

  @Override
  protected void createContent(Composite parent) {
    super.createContent(parent);
    for (Control child : parent.getChildren()) {
      if (child instanceof StyledText text) {
        text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
      }
    }
  }
}
