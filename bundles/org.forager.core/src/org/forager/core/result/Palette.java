package org.forager.core.result;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;

/**
 * Colours that colour-blind readers can tell apart, from the schemes of Okabe and Ito and of Tol.
 */
public final class Palette {
  /** The colour of text: black on paper, pale on a dark screen. */
  public static final int INK = -1;

  public static final int GREY = -2;

  private static final int[] COLOURS = {
    0x009E73, 0x0072B2, 0xD55E00, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933, 0x882255,
    0x44AA99
  };

  /** Marks a colour that carries its own red, green and blue. */
  private static final int EXACT = 1 << 30;

  private Palette() {}

  /** The colour that is drawn as this 0xRRGGBB. */
  public static int exact(int rgb) {
    return EXACT | rgb & 0xFFFFFF;
  }

  /** A colour as 0xRRGGBB. */
  public static int rgb(int colour) {
    if (colour >> 24 == EXACT >> 24) {
      return colour - EXACT;
    }
    return colour == INK ? 0x1A1A1A : colour < 0 ? 0x8C8C8C : COLOURS[colour % COLOURS.length];
  }

  /**
   * The colour of each column of a model, the same in every chart. The first resource is green, and
   * consumers take the next colours.
   */
  public static Map<String, Integer> of(Model model) {
    List<String> columns = model.columns();
    Set<String> order = new LinkedHashSet<>();
    columns.stream()
        .filter(
            name ->
                !declaredAs(model, name, Declaration.Consumer.class)
                    && !declaredAs(model, name, Declaration.Let.class))
        .limit(1)
        .forEach(order::add);
    columns.stream()
        .filter(name -> declaredAs(model, name, Declaration.Consumer.class))
        .forEach(order::add);
    order.addAll(columns);
    Map<String, Integer> colours = new LinkedHashMap<>();
    order.forEach(name -> colours.put(name, colours.size()));
    return colours;
  }

  private static boolean declaredAs(Model model, String column, Class<? extends Declaration> sort) {
    int bracket = column.indexOf('[');
    return model
        .system()
        .find(column)
        .or(() -> model.system().find(column.substring(0, Math.max(0, bracket))))
        .filter(sort::isInstance)
        .isPresent();
  }
}
