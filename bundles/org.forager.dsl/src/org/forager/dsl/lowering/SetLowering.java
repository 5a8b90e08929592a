package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Declaration;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.crm.ListLiteral;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable.Space;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Lowers sets and spaces, and starts the indices that run over them or over ranges. */
final class SetLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;

  /** By name. A range has a set too, named by its text, that holds it for all outer indices. */
  private final Map<String, IndexSet> sets = new LinkedHashMap<>();

  private final Map<String, InferredUnit> lengths = new HashMap<>();
  private final List<Declaration> counts = new ArrayList<>();

  /**
   * Indices that have been started.
   *
   * @param bounds the conditions that keep them within those ends of their ranges that move
   */
  record Running(FormulaContext frame, List<Binding> over, List<Expr> bounds) {
    /** The value within the ranges, and {@code outside} beyond them. */
    Expr within(Expr value, Expr outside) {
      Expr result = value;
      for (Expr bound : bounds.reversed()) {
        result = Exprs.choice(bound, result, outside);
      }
      return result;
    }
  }

  SetLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** A parameter for each number of cells that is written as a number, so that it can be set. */
  List<Declaration> counts() {
    return counts;
  }

  List<IndexSet> all() {
    return List.copyOf(sets.values());
  }

  @Nullable IndexSet find(@Nullable String name) {
    DeclaredName entry = context.names().space(Space.SET).get(name);
    return entry == null ? sets.get(name) : set(entry);
  }

  /** The cells of a set, if it is an axis. */
  @Nullable CellGrid grid(@Nullable String name) {
    IndexSet set = find(name);
    return set == null ? null : set.grid();
  }

  /** The unit of positions along an axis. */
  InferredUnit length(String axis) {
    return lengths.getOrDefault(axis, InferredUnit.UNCHECKED);
  }

  /** What a member stands for in a formula: its number, or on an axis the centre of its cell. */
  UnitValue value(Expr member, String set) {
    CellGrid grid = grid(set);
    return grid == null
        ? new UnitValue(member, InferredUnit.BARE)
        : new UnitValue(grid.centre(member), length(set));
  }

  /** The running index that a formula is the value of, if any. */
  @Nullable Binding index(Expr value, FormulaContext frame) {
    return frame.loops().stream()
        .filter(loop -> value(new Expr.Index(loop.index()), loop.set()).expr().equals(value))
        .findFirst()
        .orElse(null);
  }

  /** Starts one index over a whole set. */
  FormulaContext start(
      FormulaContext outer,
      @Nullable DeclaredName local,
      String index,
      String set,
      boolean listed) {
    FormulaContext frame = outer.looping(local, index, set, listed);
    return frame.with(local, value(new Expr.Index(frame.loops().getLast().index()), set));
  }

  /** Starts indices; {@code listed} says whether a list runs along them. */
  Running looping(List<IndexDecl> indices, FormulaContext outer, boolean listed, EObject at) {
    FormulaContext frame = outer;
    List<Expr> bounds = new ArrayList<>();
    for (IndexDecl index : indices) {
      if (index.getFrom() != null || index.getTo() != null) {
        context
            .report()
            .error(
                "misplaced",
                "'from' and 'to' belong in an integral. Here, write a range such as j in 1 .. i.",
                index);
      }
      List<Expr> ends = ends(index, frame);
      String set = ends.isEmpty() ? String.valueOf(index.getSet()) : hull(index, ends, frame);
      frame = start(frame, context.names().of(index), String.valueOf(index.getName()), set, listed);
      for (int side = 0; side < ends.size(); side++) {
        if (Exprs.contains(ends.get(side), Expr.Index.class::isInstance)) {
          bounds.add(
              Exprs.apply(
                  side == 0 ? Op.GE : Op.LE,
                  new Expr.Index(frame.loops().getLast().index()),
                  ends.get(side)));
          frame = frame.guarded(bounds.getLast());
        }
      }
    }
    if (!indices.isEmpty()) {
      context.setChecks().loops(frame.loops(), outer.site(at));
    }
    return new Running(
        frame, frame.loops().subList(outer.loops().size(), frame.loops().size()), bounds);
  }

  /** The two ends of an index's range; none if it runs over a set. */
  List<Expr> ends(IndexDecl index, FormulaContext frame) {
    return index.getLow() == null || index.getHigh() == null
        ? List.of()
        : Stream.of(index.getLow(), index.getHigh())
            .map(
                end ->
                    formulas
                        .subscripts()
                        .constant(end, frame, "The end of a range", InferredUnit.PURE))
            .toList();
  }

  /** The name of the smallest set that holds a range, whatever the indices around it. */
  String hull(IndexDecl index, List<Expr> ends, FormulaContext frame) {
    Expr first = extreme(Op.MIN, ends.getFirst(), frame);
    Expr last = extreme(Op.MAX, ends.getLast(), frame);
    String name = SourceText.quote(index.getLow()) + " .. " + SourceText.quote(index.getHigh());
    for (IndexSet same = sets.get(name);
        same != null && !(same.first().equals(first) && same.last().equals(last));
        same = sets.get(name)) {
      name += " ";
    }
    sets.putIfAbsent(
        name,
        new IndexSet(
            new Symbol(name, List.of(), "", "", frame.site(index).place()),
            first,
            last,
            List.of()));
    return name;
  }

  private static Expr extreme(Op op, Expr end, FormulaContext frame) {
    Expr result = end;
    for (Binding loop : frame.loops()) {
      if (Exprs.contains(end, new Expr.Index(loop.index())::equals)) {
        result = new Expr.Fold(op, loop, result);
      }
    }
    return result;
  }

  IndexSet set(DeclaredName entry) {
    IndexSet set = sets.get(entry.name());
    if (set == null) {
      SetDecl node = (SetDecl) Objects.requireNonNull(entry.node());
      Symbol symbol = formulas.quantities().symbol(entry);
      set =
          new IndexSet(
              symbol,
              Expr.ONE,
              Exprs.num(entry.arguments().size()),
              entry.arguments(),
              node.isSpace(),
              null);
      sets.put(entry.name(), set);
      FormulaContext frame = FormulaContext.TOP.constant("The end of a set");
      String role = "the end of a set must be";
      if (node.getCells() != null) {
        set = axis(entry, node);
      } else if (node.getLast() != null) {
        set =
            new IndexSet(
                symbol,
                formulas.in(node.getValue(), frame, InferredUnit.PURE, role),
                formulas.in(
                    node.getLast(),
                    frame,
                    InferredUnit.PURE,
                    node.isSpace()
                        ? "without 'cells' a space numbers its sites, so its end must be"
                        : role),
                List.of(),
                node.isSpace(),
                null);
      } else if (!(node.getValue() instanceof Call)
          && (!(node.getValue() instanceof ListLiteral list) || list.getItems().isEmpty())) {
        context
            .report()
            .error(
                "bad-set",
                "A set is a range, as in 1 .. n, or a list of names, as in [gazelle, topi].",
                entry.place());
      }
      sets.put(entry.name(), set);
    }
    return set;
  }

  private IndexSet axis(DeclaredName entry, SetDecl node) {
    FormulaContext frame = FormulaContext.TOP.constant("The end of an axis");
    List<Expression> written = List.of(node.getValue(), node.getLast());
    List<Expr> ends = new ArrayList<>();
    InferredUnit length =
        context
            .converter()
            .unify(
                written.stream().map(end -> formulas.operand(end, frame, null)).toList(),
                i -> frame.site(written.get(i)),
                null,
                ends)
            .named(entry.name());
    lengths.put(entry.name(), length);
    entry.setUnit(length.label());
    Expr count =
        formulas.in(
            node.getCells(),
            frame.constant("The number of cells"),
            InferredUnit.PURE,
            "the number of cells must be");
    Expr cells = count;
    if (count instanceof Expr.Num) {
      Symbol own =
          new Symbol(
              CellGrid.parameter(entry.name()),
              List.of(),
              "",
              "The number of cells along " + entry.name() + ".",
              SourceText.place(node.getCells()));
      counts.add(new Declaration.Parameter(own, count, null));
      cells = own.ref();
    }
    return new IndexSet(
        new Symbol(entry.name(), List.of(), length.label(), entry.documentation(), entry.place()),
        Expr.ONE,
        cells,
        List.of(),
        true,
        new CellGrid(ends.getFirst(), ends.getLast(), cells));
  }

  /** The first member of a set. */
  Expr first(@Nullable String name) {
    IndexSet set = find(name);
    return set == null ? Expr.ONE : set.first();
  }

  /** How far along its set an index is, from 1. */
  Expr position(Binding index) {
    Expr first = first(index.set());
    Expr shift =
        first instanceof Expr.Num number
            ? Exprs.num(1 - number.value())
            : Exprs.difference(Expr.ONE, first);
    return Exprs.sum(new Expr.Index(index.index()), shift);
  }
}
