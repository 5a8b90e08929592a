package org.forager.dsl.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Limits;
import org.forager.core.system.Symbol;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.units.FaultSite;

/**
 * Checks that need the sizes of sets. They are noted during lowering, and run once it has
 * succeeded.
 */
public final class SetChecks {
  /** The most times that one formula may be repeated by the indices around it. */
  private static final double MOST_REPEATS = 25_000_000;

  private final MessageList report;
  private final List<Consumer<Constants>> checks = new ArrayList<>();
  private final Map<String, int[]> members = new HashMap<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private double repeats;

  public SetChecks(MessageList report) {
    this.report = report;
  }

  /** Notes any other check. */
  public void add(Consumer<Constants> check) {
    checks.add(check);
  }

  /** Notes indices that run one inside the other. */
  public void loops(List<Binding> loops, FaultSite site) {
    checks.add(
        constants -> {
          double count = count(loops, constants);
          repeats += count;
          if (count > MOST_REPEATS) {
            throw ForagerException.model(
                "too-large",
                "These indices together repeat a formula "
                    + Numbers.exact(count)
                    + " times, and the limit is "
                    + Numbers.exact(MOST_REPEATS)
                    + ".",
                site.place());
          }
        });
  }

  /** Notes a list that has a value for each member of a set. */
  public void list(String set, int length, FaultSite site) {
    checks.add(
        constants -> {
          int size = members(set, constants).length;
          if (size != length) {
            report.error(
                "list-length",
                "This list has "
                    + length
                    + (length == 1 ? " value" : " values")
                    + ", but the set '"
                    + set
                    + "' has "
                    + size
                    + " members.",
                site.place());
          }
        });
  }

  /** Notes a subscript that must lie in a set wherever the guards hold. */
  public void subscript(
      Expr subscript, String set, List<Binding> loops, List<Expr> guards, FaultSite site) {
    if (!seen.add(List.of(subscript, set, loops, guards.isEmpty() ? "" : site))) {
      return;
    }
    checks.add(
        constants -> {
          int[] allowed = members(set, constants);
          for (Map<String, Integer> indices : guarded(subscript, loops, guards, constants)) {
            double member = constants.value(subscript, indices);
            if (member != Math.rint(member)
                || allowed.length == 0
                || member < allowed[0]
                || member > allowed[allowed.length - 1]) {
              String mend =
                  indices.isEmpty() ? "" : " Guard it, as in: if i > 1 then x[i - 1] else 0.";
              report.error(
                  "index-outside-set",
                  site.subject()
                      + " comes to "
                      + Numbers.exact(member)
                      + ", which is not in the set '"
                      + set
                      + "'."
                      + mend,
                  site.place());
              return;
            }
          }
        });
  }

  /** Notes the points of an interpolation, each of which must lie after the one before. */
  public void increasing(List<Expr> points, List<Binding> loops, FaultSite site) {
    checks.add(
        constants -> {
          for (Map<String, Integer> indices :
              guarded(Exprs.sum(points), loops, List.of(), constants)) {
            for (int k = 1; k < points.size(); k++) {
              if (constants.value(points.get(k), indices)
                  <= constants.value(points.get(k - 1), indices)) {
                report.error(
                    "wrong-arguments",
                    "The points of 'interpolate' must increase, but point "
                        + (k + 1)
                        + " is not above the one before it.",
                    site.place());
                return;
              }
            }
          }
        });
  }

  /** Notes a position that must lie on an axis wherever the guards hold. */
  public void position(
      Expr position, String axis, List<Binding> loops, List<Expr> guards, FaultSite site) {
    checks.add(
        constants -> {
          CellGrid grid = Objects.requireNonNull(constants.set(axis).grid());
          double low = constants.value(grid.low());
          double high = constants.value(grid.high());
          double slack = 1e-12 * (high - low);
          for (Map<String, Integer> indices : guarded(position, loops, guards, constants)) {
            double value = constants.value(position, indices);
            if (!(value >= low - slack && value <= high + slack)) {
              report.error(
                  "index-outside-set",
                  site.subject()
                      + " comes to the position "
                      + Numbers.rounded(value, 6)
                      + ", but the axis '"
                      + axis
                      + "' runs from "
                      + Numbers.rounded(low, 6)
                      + " to "
                      + Numbers.rounded(high, 6)
                      + ".",
                  site.place());
              return;
            }
          }
        });
  }

  /** The values of the indices that matter to a formula; none if they are too many to try. */
  private List<Map<String, Integer>> guarded(
      Expr formula, List<Binding> loops, List<Expr> guards, Constants constants) {
    List<Binding> used = new ArrayList<>(loops);
    used.removeIf(
        loop ->
            members(loop.set(), constants).length > 0
                && !uses(formula, loop)
                && guards.stream().noneMatch(guard -> uses(guard, loop)));
    return count(used, constants) > Limits.WRITTEN_OUT
        ? List.of()
        : constants.combinations(used, Map.of()).stream()
            .filter(
                indices -> guards.stream().noneMatch(guard -> constants.value(guard, indices) == 0))
            .toList();
  }

  /** Notes the conditions under which each of a state's equations for single elements applies. */
  public void cases(Symbol state, List<Expr> conditions, boolean hasGeneral) {
    checks.add(
        constants -> {
          for (Map<String, Integer> indices : constants.combinations(state.indices(), Map.of())) {
            long applying =
                conditions.stream()
                    .filter(condition -> constants.value(condition, indices) != 0)
                    .count();
            if (applying > 1 || (applying == 0 && !hasGeneral)) {
              String element =
                  constants.element(
                      state,
                      state.ref().subscripts().stream()
                          .mapToDouble(index -> constants.value(index, indices))
                          .toArray());
              report.error(
                  applying > 1 ? "duplicate" : "missing-equation",
                  "The state '"
                      + element
                      + "' has "
                      + (applying > 1 ? "more than one equation." : "no equation."),
                  state.place());
              return;
            }
          }
        });
  }

  /**
   * Runs the checks; a set whose ends are wrong, or that is too large, is refused by an exception.
   */
  public void run(EquationSystem system) {
    Constants constants = new Constants(system);
    for (int i = 0; i < checks.size() && !report.hasErrors(); i++) {
      checks.get(i).accept(constants);
    }
    for (int i = 0; i < system.sets().size() && !report.hasErrors(); i++) {
      Symbol set = system.sets().get(i).symbol();
      if (members(set.name(), constants).length == 0) {
        report.warning(
            "empty-set",
            "The set '" + set.name() + "' ends before it begins, so it has no members.",
            set.place());
      }
    }
  }

  /** Whether the sets are small enough for every element to be looked at in a moment. */
  public boolean areSmall() {
    return repeats <= 5000;
  }

  private double count(List<Binding> loops, Constants constants) {
    double count = 1;
    for (Binding loop : loops) {
      count *= members(loop.set(), constants).length;
    }
    return count;
  }

  private int[] members(String set, Constants constants) {
    return members.computeIfAbsent(set, constants::members);
  }

  private static boolean uses(Expr expr, Binding loop) {
    return Exprs.contains(expr, new Expr.Index(loop.index())::equals);
  }
}
