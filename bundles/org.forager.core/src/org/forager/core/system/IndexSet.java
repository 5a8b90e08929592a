package org.forager.core.system;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;

/**
 * The whole numbers {@code first .. last}, formulas of parameters; a named set numbers its members
 * from 1.
 */
public record IndexSet(Symbol symbol, Expr first, Expr last, List<String> members) {
  public IndexSet {
    members = List.copyOf(members);
  }

  public static IndexSet named(Symbol symbol, List<String> members) {
    return new IndexSet(symbol, Expr.ONE, Exprs.num(members.size()), members);
  }

  /** How a member appears in a column's name. */
  public String label(int member) {
    return members.isEmpty() ? Integer.toString(member) : members.get(member - 1);
  }
}
