package org.forager.ui.workbench.internal;

import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.osgi.service.prefs.BackingStoreException;

/** The light and the dark theme. */
final class Themes {
  private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";
  private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";

  private Themes() {}

  /**
   * Chooses the theme of the next start. Switched at once, widgets would keep the old theme's text
   * colour on the new one's background.
   */
  static void choose(boolean dark) {
    String wanted = dark ? DARK : LIGHT;
    IEclipsePreferences kept = InstanceScope.INSTANCE.getNode("org.eclipse.e4.ui.css.swt.theme");
    kept.put("themeid", wanted);
    try {
      kept.flush();
    } catch (BackingStoreException e) {
      ILog.of(Themes.class).warn("The choice of theme could not be kept.", e);
    }
    if (!active().startsWith(wanted)
        && MessageDialog.open(
                MessageDialog.QUESTION,
                Display.getCurrent().getActiveShell(),
                "Theme",
                "The theme changes at the next start. Open files and results come back.",
                SWT.NONE,
                "Restart",
                "Later")
            == 0) {
      PlatformUI.getWorkbench().restart(false);
    }
  }

  /** The id of the theme in use; empty if theming is off. */
  private static String active() {
    IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
    return engine == null || engine.getActiveTheme() == null ? "" : engine.getActiveTheme().getId();
  }

  /**
   * Menus, scroll bars and buttons are drawn by the system. SWT has no public way to darken them,
   * so this calls the method that Eclipse's own platform fragments do.
   */
  static void matchNativeWidgets() {
    if (active().isEmpty()) {
      return;
    }
    try {
      Class.forName(
              "org.eclipse.swt.internal." + SWT.getPlatform() + ".OS",
              true,
              SWT.class.getClassLoader())
          .getMethod("setTheme", boolean.class)
          .invoke(null, active().startsWith(DARK));
    } catch (ReflectiveOperationException e) {
      ILog.of(Themes.class).warn("The system's widgets keep their own colours.", e);
    }
  }
}
