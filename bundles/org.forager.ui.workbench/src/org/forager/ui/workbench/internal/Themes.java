package org.forager.ui.workbench.internal;

import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;

/** The light and the dark theme. */
final class Themes {
  private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";
  private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";

  private Themes() {}

  /** Switches the theme, and keeps the choice. */
  static void choose(boolean dark) {
    IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
    if (engine == null) {
      return;
    }
    engine.setTheme(dark ? DARK : LIGHT, true);
    matchNativeWidgets();
    Shell shell = Display.getCurrent().getActiveShell();
    if (MessageDialog.open(
            MessageDialog.QUESTION,
            shell,
            "Theme",
            "Some parts take the new colours only after a restart.",
            SWT.NONE,
            "Restart",
            "Later")
        == 0) {
      PlatformUI.getWorkbench().restart(false);
    }
  }

  /**
   * Menus, scroll bars and buttons are drawn by the system. SWT has no public way to darken them,
   * so this calls the method that Eclipse's own platform fragments do.
   */
  static void matchNativeWidgets() {
    IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
    if (engine == null || engine.getActiveTheme() == null) {
      return;
    }
    try {
      Class.forName(
              "org.eclipse.swt.internal." + SWT.getPlatform() + ".OS",
              true,
              SWT.class.getClassLoader())
          .getMethod("setTheme", boolean.class)
          .invoke(null, engine.getActiveTheme().getId().startsWith(DARK));
    } catch (ReflectiveOperationException e) {
      ILog.of(Themes.class).warn("The system's widgets keep their own colours.", e);
    }
  }
}
