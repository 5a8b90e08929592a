package org.forager.ui.charts;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Widget;
import org.forager.core.result.Palette;

/** The colours that Forager paints with, for a light or a dark theme. */
public record Look(boolean dark) {
  /** The look that suits the background which the theme gave a control. */
  public static Look of(Control control) {
    Color background = control.getBackground();
    return new Look(background.getRed() + background.getGreen() + background.getBlue() < 384);
  }

  /** Keeps the theme's style sheet off a widget that sets its own colours. */
  public static <T extends Widget> T unstyled(T widget) {
    widget.setData("org.eclipse.e4.ui.css.disabled", Boolean.TRUE);
    return widget;
  }

  public Color paper() {
    return rgb(dark ? 0x1E1F22 : 0xFFFFFF);
  }

  public Color ink() {
    return rgb(dark ? 0xE3E5E8 : 0x1F2328);
  }

  /** For text of second rank. */
  public Color muted() {
    return rgb(dark ? 0xA4AAB3 : 0x5F6873);
  }

  /** For outlines and tracks. */
  public Color rule() {
    return rgb(dark ? 0x5A5F67 : 0xD0D5DB);
  }

  public Color accent() {
    return rgb(dark ? 0x3CC79D : 0x00805D);
  }

  /** For a value that differs from the text, and for warnings. */
  public Color changed() {
    return rgb(dark ? 0xF2A54A : 0xB85400);
  }

  /** A colour of {@link Palette}, made lighter where a dark background would swallow it. */
  public Color colour(int number) {
    if (number == Palette.INK) {
      return ink();
    }
    Color colour = rgb(Palette.rgb(number));
    double light = 0.3 * colour.getRed() + 0.59 * colour.getGreen() + 0.11 * colour.getBlue();
    return dark && light < 140
        ? blend(colour, rgb(0xFFFFFF), (140 - light) / (255 - light))
        : colour;
  }

  /** The colour that lies a share of the way from one to another. */
  public static Color blend(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  private static Color rgb(int rgb) {
    return new Color(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }
}
