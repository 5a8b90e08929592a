package org.forager.ui.analysis.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** Small parts that the views share. */
public final class Widgets {
  private Widgets() {}

  /** Has the theme give a composite, and what is in it, the colour of a chart's paper. */
  public static <T extends Composite> T paper(T composite) {
    composite.setData("org.eclipse.e4.ui.css.id", "ForagerPaper");
    return composite;
  }

  public static ToolItem tool(
      ToolBar bar, int style, String text, String tip, Consumer<ToolItem> action) {
    ToolItem item = Look.unstyled(new ToolItem(bar, style));
    label(item, text);
    item.setToolTipText(tip.isEmpty() ? null : literal(tip));
    item.addListener(SWT.Selection, event -> action.accept(item));
    return item;
  }

  /** Sets a button's text, with room to either side: GTK leaves none between words. */
  public static void label(ToolItem item, String text) {
    String padded = " " + literal(text) + " ";
    if (!padded.equals(item.getText())) {
      item.setText(padded);
      item.getParent().requestLayout();
    }
  }

  /** Enables a button. A dark theme gives all text one colour, so a disabled one is dimmed here. */
  public static void enable(ToolItem item, boolean enabled) {
    Look look = Look.of(item.getParent());
    Color colour = enabled ? look.ink() : Look.blend(look.muted(), look.paper(), 0.4);
    item.setEnabled(enabled);
    if (!colour.equals(item.getForeground())) {
      item.setForeground(colour);
    }
  }

  /**
   * Presses or releases a button. The dark theme's background would hide the native pressed look.
   */
  public static void press(ToolItem item, boolean pressed) {
    Look look = Look.of(item.getParent());
    Color colour = pressed ? Look.blend(look.paper(), look.accent(), 0.3) : look.paper();
    item.setSelection(pressed);
    if (!colour.equals(item.getBackground())) {
      item.setBackground(colour);
    }
  }

  /** A button whose menu is filled each time it opens. */
  public static ToolItem menuTool(ToolBar bar, String text, String tip, Consumer<Menu> fill) {
    Menu menu = menu(bar, fill);
    ToolItem button =
        tool(
            bar,
            SWT.PUSH,
            text + " ▾",
            tip,
            item -> {
              Rectangle place = item.getBounds();
              menu.setLocation(bar.toDisplay(place.x, place.y + place.height));
              menu.setVisible(true);
            });
    button.setData(menu);
    return button;
  }

  /** A pop-up menu that is filled each time it opens, and goes with its owner. */
  public static Menu menu(Control owner, Consumer<Menu> fill) {
    Menu menu = new Menu(owner);
    menu.addListener(
        SWT.Show,
        event -> {
          Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
          fill.accept(menu);
        });
    owner.addListener(SWT.Dispose, event -> menu.dispose());
    return menu;
  }

  public static MenuItem item(Menu menu, String text, Runnable action) {
    return item(menu, SWT.PUSH, text, action);
  }

  public static MenuItem check(Menu menu, String text, boolean checked, Runnable action) {
    MenuItem item = item(menu, SWT.CHECK, text, action);
    item.setSelection(checked);
    return item;
  }

  private static MenuItem item(Menu menu, int style, String text, Runnable action) {
    MenuItem item = new MenuItem(menu, style);
    item.setText(literal(text));
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  public static void separator(Menu menu) {
    if (menu.getItemCount() > 0) {
      new Separator().fill(menu, -1);
    }
  }

  /** Text in which {@code &} is no mnemonic. */
  public static String literal(String text) {
    return text.replace("&", "&&");
  }

  /** Takes a control into or out of a grid layout. */
  public static void include(Control control, boolean included) {
    GridData data = (GridData) control.getLayoutData();
    if (data.exclude == included) {
      data.exclude = !included;
      control.setVisible(included);
      control.requestLayout();
    }
  }

  /** As much of a text as fits a width. */
  public static String fitted(GC gc, String text, int width) {
    String shown = text;
    for (int length = text.length() - 1; length > 0 && gc.stringExtent(shown).x > width; length--) {
      shown = text.substring(0, length) + "…";
    }
    return shown;
  }

  /** Asks for the name of a declaration. {@code refusal} gives the reason against one, or null. */
  public static Optional<String> askName(
      Shell shell,
      String title,
      String question,
      String offer,
      Function<String, @Nullable String> refusal) {
    InputDialog dialog =
        new InputDialog(
            shell,
            title,
            question,
            offer,
            text ->
                text.strip().matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                    ? refusal.apply(text.strip())
                    : "A name is one word of letters, digits and _, and starts with a letter.");
    return dialog.open() == Window.OK ? Optional.of(dialog.getValue().strip()) : Optional.empty();
  }

  /** {@code stem} with the lowest number that makes a name which is not taken. */
  public static String freeName(String stem, Collection<String> taken) {
    int number = 1;
    while (taken.contains(stem + number)) {
      number++;
    }
    return stem + number;
  }
}
