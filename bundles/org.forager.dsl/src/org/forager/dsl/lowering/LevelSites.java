package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Limits;
import org.forager.core.system.Symbol;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.units.UnitValue;

/**
 * Writes out a resource in levels that has indices, as one resource for each site. The fractions of
 * each sum to 1 by themselves, so all that knows plain levels then knows these.
 */
final class LevelSites {
  /** A line that depletes the levels where it is comes to a flow for every site. */
  private static final int MOST_SITES = 400;

  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final Map<DeclaredName, List<Site>> sites = new HashMap<>();

  /**
   * One element of a resource; without indices, the only one.
   *
   * @param suffix what follows the names of the resource and its levels: {@code [upper]}
   */
  record Site(String suffix, List<Binding> indices, Map<String, Integer> members) {
    /** A formula of the resource's own indices, at this site. */
    Expr at(Expr formula) {
      return bound(formula, members);
    }

    /** Whether the subscripts of a reference pick this site. */
    Expr isPicked(List<Expr> subscripts) {
      Expr all = Expr.ONE;
      for (int i = 0; i < subscripts.size(); i++) {
        Expr own = at(new Expr.Index(indices.get(i).index()));
        all = Exprs.both(all, Exprs.apply(Op.EQ, subscripts.get(i), own));
      }
      return all;
    }
  }

  LevelSites(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** Whether a name is a resource in levels with indices, or a level of one. */
  static boolean covers(DeclaredName entry) {
    return entry.is(Kind.LEVELS, Kind.LEVEL) && !entry.indices().isEmpty();
  }

  /** Those of a resource, or of the resource of a level. */
  List<Site> of(DeclaredName entry) {
    DeclaredName resource = entry.is(Kind.LEVEL) ? Objects.requireNonNull(entry.owner()) : entry;
    List<Binding> indices = formulas.quantities().frame(resource).loops();
    if (indices.isEmpty() || context.report().hasErrors()) {
      return indices.isEmpty() ? List.of(new Site("", List.of(), Map.of())) : List.of();
    }
    return sites.computeIfAbsent(
        resource,
        key -> {
          Constants constants = new Constants(formulas.quantities().soFar());
          Symbol symbol = new Symbol(resource.name(), indices, "", "", resource.place());
          List<Map<String, Integer>> all = constants.combinations(indices, Map.of());
          Limits.checkElements(all.size(), MOST_SITES, symbol);
          return all.stream()
              .map(
                  members ->
                      new Site(
                          constants
                              .element(
                                  symbol,
                                  indices.stream()
                                      .mapToDouble(
                                          index ->
                                              Objects.requireNonNull(members.get(index.index())))
                                      .toArray())
                              .substring(resource.name().length()),
                          indices,
                          members))
              .toList();
        });
  }

  /** The value that a reference picks. */
  Expr value(Expr.Ref ref, DeclaredName entry) {
    List<Site> all = of(entry);
    return all.isEmpty() ? UnitValue.BROKEN.expr() : among(all, ref, 0);
  }

  private Expr among(List<Site> some, Expr.Ref ref, int axis) {
    if (axis == ref.subscripts().size()) {
      return new Expr.Ref(ref.name() + some.getFirst().suffix());
    }
    Binding index = some.getFirst().indices().get(axis);
    Map<Integer, List<Site>> byMember =
        some.stream()
            .collect(
                Collectors.groupingBy(
                    site -> Objects.requireNonNull(site.members().get(index.index())),
                    TreeMap::new,
                    Collectors.toList()));
    Expr subscript = ref.subscripts().get(axis);
    List<Site> picked =
        subscript instanceof Expr.Num number ? byMember.get((int) number.value()) : null;
    return picked != null
        ? among(picked, ref, axis + 1)
        : new Expr.Choose(
            Exprs.substitute(formulas.sets().position(index), index.index(), subscript),
            byMember.values().stream().map(group -> among(group, ref, axis + 1)).toList());
  }

  /** An assignment to a level, as one for each site that it reaches. */
  List<Assignment> assignments(Assignment whole, DeclaredName level, FormulaContext outer) {
    if (outer.loops().stream()
        .anyMatch(loop -> Exprs.contains(whole.target(), new Expr.Index(loop.index())::equals))) {
      context
          .report()
          .error(
              "cannot-assign",
              "An event's own index cannot pick a site of '"
                  + level.name()
                  + "'. Write an event for each site.",
              whole.place());
    }
    List<Assignment> result = new ArrayList<>();
    Constants constants = new Constants(formulas.quantities().soFar());
    for (Site site : of(level)) {
      for (Map<String, Integer> indices : constants.combinations(whole.over(), Map.of())) {
        if (constants.value(site.isPicked(whole.target().subscripts()), indices) != 0) {
          result.add(
              new Assignment(
                  new Expr.Ref(level.name() + site.suffix()),
                  List.of(),
                  bound(whole.value(), indices),
                  whole.place()));
        }
      }
    }
    return result;
  }

  private static Expr bound(Expr formula, Map<String, Integer> members) {
    Expr result = formula;
    for (Map.Entry<String, Integer> member : members.entrySet()) {
      result = Exprs.substitute(result, member.getKey(), Exprs.num(member.getValue()));
    }
    // A site's own levels stand plainly in its formulas.
    return Exprs.rewrite(
        result,
        part ->
            part instanceof Expr.Choose list
                    && list.position() instanceof Expr.Num at
                    && at.value() >= 1
                    && at.value() <= list.items().size()
                ? list.items().get((int) at.value() - 1)
                : part);
  }
}
