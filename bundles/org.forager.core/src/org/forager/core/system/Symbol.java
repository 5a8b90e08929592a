package org.forager.core.system;

import java.util.List;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;

/**
 * The name of a declaration and what goes with it. Unit and documentation are empty where there is
 * none.
 */
public record Symbol(
    String name, List<Binding> indices, String unit, String documentation, Place place) {
  public Symbol {
    indices = List.copyOf(indices);
  }

  /** A name that has no text behind it. */
  public static Symbol of(String name) {
    return new Symbol(name, List.of(), "", "", Place.NOWHERE);
  }

  /** The same declaration under another name, with no indices. */
  public Symbol scalar(String newName) {
    return new Symbol(newName, List.of(), unit, documentation, place);
  }

  /** The reference by which the declaration's own formulas mean it: {@code N[i]}. */
  public Expr.Ref ref() {
    return new Expr.Ref(
        name, indices.stream().<Expr>map(binding -> new Expr.Index(binding.index())).toList());
  }
}
