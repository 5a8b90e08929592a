package org.forager.ui.workbench;

import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;

/** The launcher's warnings, such as of a plug-in that it left out. */
public final class Notices {
  private Notices() {}

  /**
   * Shows the system property {@code forager.notices}, if it says anything, and returns at once.
   */
  public static void show(Shell window) {
    String notices = System.getProperty("forager.notices", "").strip();
    if (notices.isEmpty()) {
      return;
    }
    ILog.of(Notices.class).warn(notices);
    String text = notices.replace("&", "&&").replace("\n", "\n\n");
    MessageDialog dialog =
        new MessageDialog(window, "Plug-ins", null, text, MessageDialog.WARNING, 0, "OK") {
          @Override
          protected int getShellStyle() {
            return SWT.DIALOG_TRIM | SWT.MODELESS;
          }
        };
    dialog.setBlockOnOpen(false);
    dialog.open();
  }
}
