package org.forager.core.system;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * The whole numbers {@code first .. last}, formulas of parameters; a named set numbers its members
 * from 1.
 *
 * @param space whether the members are places, over which a consumer is one population
 * @param grid for an axis of space, whose members are its cells, where they lie
 */
public record IndexSet(
    Symbol symbol,
    Expr first,
    Expr last,
    List<String> members,
    boolean space,
    @Nullable CellGrid grid) {
  public IndexSet {
    members = List.copyOf(members);
  }

  public IndexSet(Symbol symbol, Expr first, Expr last, List<String> members) {
    this(symbol, first, last, members, false, null);
  }

  public static IndexSet named(Symbol symbol, List<String> members) {
    return new IndexSet(symbol, Expr.ONE, Exprs.num(members.size()), members);
  }

  /** How a member appears in a column's name. */
  public String label(int member) {
    return members.isEmpty() ? Integer.toString(member) : members.get(member - 1);
  }
}
