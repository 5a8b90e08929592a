package org.forager.ui.workbench.internal;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.jface.preference.JFacePreferences;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.PlatformUI;
import org.forager.ui.charts.Look;

/** The light and the dark theme. */
final class Themes {
  private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";
  private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";

  private Themes() {}

  /** Switches at once, and keeps the choice for the next start. */
  static void choose(boolean dark) {
    IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
    if (engine != null && dark != isDark()) {
      Shell[] shells = Display.getCurrent().getShells();
      Stream.of(shells).forEach(shell -> each(shell, control -> control.setBackground(null)));
      engine.setTheme(dark ? DARK : LIGHT, true);
      matchNativeWidgets();
      JFaceResources.getColorRegistry()
          .put(JFacePreferences.QUALIFIER_COLOR, new Look(dark).muted().getRGB());
      Stream.of(shells)
          .filter(shell -> !shell.isDisposed())
          .forEach(shell -> each(shell, control -> recolour(control, new Look(dark))));
    }
  }

  private static void each(Control control, Consumer<Control> work) {
    work.accept(control);
    if (control instanceof Composite parent) {
      Stream.of(parent.getChildren()).forEach(child -> each(child, work));
    }
  }

  /** The light style sheets name no colour for text, which would keep that of the dark theme. */
  private static void recolour(Control control, Look look) {
    control.setForeground(look.ink());
    switch (control) {
      case Link link -> link.setLinkForeground(look.accent());
      case ToolBar bar -> Stream.of(bar.getItems()).forEach(item -> item.setForeground(look.ink()));
      case Tree tree -> {
        tree.setHeaderForeground(look.ink());
        tree.setHeaderBackground(look.paper());
      }
      case Table table -> {
        table.setHeaderForeground(look.ink());
        table.setHeaderBackground(look.paper());
      }
      default -> {}
    }
    control.redraw();
  }

  static boolean isDark() {
    return active().startsWith(DARK);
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
          .invoke(null, isDark());
    } catch (ReflectiveOperationException e) {
      ILog.of(Themes.class).warn("The system's widgets keep their own colours.", e);
    }
  }
}
