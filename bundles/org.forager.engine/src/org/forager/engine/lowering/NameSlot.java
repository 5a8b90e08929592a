package org.forager.engine.lowering;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;
import org.forager.engine.graph.IndexRange;
import org.jspecify.annotations.Nullable;

/**
 * A name of the model and where its values are kept.
 *
 * @param definition the value of a parameter or a formula, or the start of a variable
 * @param given where its value, or its starting value, begins among the parameters; -1 for a
 *     formula
 * @param state where it begins in {@code x}, or -1
 */
public record NameSlot(
    Symbol symbol,
    Sort sort,
    @Nullable Variable variable,
    @Nullable Expr definition,
    List<IndexRange> extents,
    int size,
    int given,
    int state) {

  /** How the engine treats a name. */
  public enum Sort {
    PARAMETER,
    COORDINATE,
    FAST,
    PATCHES,
    /**
     * A fixed consumer. Its starting densities are followed by those set in place of its formula.
     */
    FIXED,
    FORMULA
  }

  /** One element of an entry, by its position. */
  public record Element(NameSlot entry, int position) {}

  public String name() {
    return symbol.name();
  }

  public boolean is(Role role) {
    return variable != null && variable.role() == role;
  }

  /** The declaration that it belongs to, which for a level is its resource. */
  public String owner() {
    return variable == null ? name() : variable.owner();
  }
}
