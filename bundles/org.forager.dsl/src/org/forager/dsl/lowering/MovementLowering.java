package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.forager.core.Message;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Flow;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Transfer;
import org.forager.core.system.Transfer.Boundary;
import org.forager.core.system.Transfer.End;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.checks.GridCheck;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.MovesLine;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.TransportLine;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.names.StatementResolver;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers the lines by which a consumer or a pool moves through a space. */
final class MovementLowering {
  private final LoweringContext context;
  private final MessageList report;
  private final FormulaLowering formulas;
  private final SetLowering sets;

  MovementLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.report = context.report();
    this.formulas = formulas;
    this.sets = formulas.sets();
  }

  List<Transfer> transfers(DeclaredName entry) {
    List<Transfer> transfers = new ArrayList<>();
    Map<Binding, List<TransportLine>> byAxis = new LinkedHashMap<>();
    for (Line line : QuantityLowering.allLines(entry)) {
      if (line instanceof MovesLine moves && moves.getIndex() != null) {
        moves(moves, entry).ifPresent(transfers::add);
      } else if (line instanceof TransportLine transport && !transport.getValues().isEmpty()) {
        axes(transport, entry)
            .forEach(axis -> byAxis.computeIfAbsent(axis, key -> new ArrayList<>()).add(transport));
      }
    }
    byAxis.forEach((axis, lines) -> transport(axis, lines, entry).ifPresent(transfers::add));
    return transfers;
  }

  /** On an axis the rate is a density, per unit of length at the place of arrival. */
  private Optional<Transfer> moves(MovesLine line, DeclaredName entry) {
    FormulaContext own = formulas.quantities().frame(entry);
    IndexSet space = sets.find(line.getIndex().getSet());
    if (space == null) {
      return Optional.empty();
    }
    String name = space.symbol().name();
    Binding here =
        own.loops().stream().filter(loop -> loop.set().equals(name)).findFirst().orElse(null);
    if (!space.space() || here == null) {
      report.error(
          "not-a-space",
          space.space()
              ? "'"
                  + entry.name()
                  + "' has no density at each place of '"
                  + name
                  + "'. Give it an index: [s in "
                  + name
                  + "]."
              : "'"
                  + name
                  + "' is a set, whose members are separate populations. To make them places, declare it with 'space'.",
          line);
      return Optional.empty();
    }
    SetLowering.Running running = sets.looping(List.of(line.getIndex()), own, true, line);
    Expr there = new Expr.Index(running.over().getFirst().index());
    Expr elsewhere = Exprs.apply(Op.NE, there, new Expr.Index(here.index()));
    CellGrid grid = space.grid();
    Expr rate =
        formulas.timed(
            line.getRate(),
            running.frame().guarded(elsewhere),
            grid == null ? InferredUnit.PURE : InferredUnit.PURE.times(sets.length(name), -1),
            -1,
            "the rate of moving must be");
    Expr.Ref to =
        (Expr.Ref) Exprs.substitute(formulas.quantities().symbol(entry).ref(), here.index(), there);
    return Optional.of(
        new Transfer.Direct(
            Flow.Kind.MOVEMENT,
            "movement",
            running.over(),
            true,
            to,
            Exprs.where(elsewhere, grid == null ? rate : Exprs.product(rate, grid.width())),
            true,
            SourceText.place(line)));
  }

  /** The axes that a line holds for. */
  private List<Binding> axes(TransportLine line, DeclaredName entry) {
    List<Binding> all =
        formulas.quantities().frame(entry).loops().stream()
            .filter(loop -> sets.grid(loop.set()) != null)
            .toList();
    if (all.isEmpty()) {
      report.error(
          "not-a-space",
          "'"
              + line.getWord()
              + "' needs an axis, but '"
              + entry.name()
              + "' runs over none. Declare one, as in: space depth = 0 .. 20 cells 200, and add the index [z in depth]. Between separate sites, write 'moves to'.",
          line);
    } else if (line.getAxis() != null) {
      List<Binding> named =
          all.stream()
              .filter(
                  axis -> axis.set().equals(line.getAxis()) || axis.index().equals(line.getAxis()))
              .toList();
      if (named.isEmpty()) {
        report.unknown(
            "not-a-space",
            "'" + entry.name() + "' runs over no axis '" + line.getAxis() + "'.",
            line.getAxis(),
            SourceText.last(line),
            all.stream().map(Binding::set).toList());
      }
      return named;
    } else if (all.size() > 1 && line.getWord().equals("drifts")) {
      String words = " along " + Language.written(all.getFirst().set());
      report.add(
          Message.warning(
                  "drift-axis",
                  "This drift is taken to run along the first axis, '"
                      + all.getFirst().set()
                      + "'. Say which is meant with 'along'.",
                  SourceText.place(line))
              .withFix(
                  new Message.Fix("Add '" + words.strip() + "'", SourceText.after(line), words)));
      return all.subList(0, 1);
    }
    return all;
  }

  private Optional<Transfer> transport(
      Binding axis, List<TransportLine> lines, DeclaredName entry) {
    FormulaContext frame = formulas.quantities().frame(entry);
    InferredUnit length = sets.length(axis.set());
    List<Expr> diffusion = new ArrayList<>();
    List<Expr> drift = new ArrayList<>();
    TransportLine first = null;
    TransportLine ends = null;
    for (TransportLine line : lines) {
      Expression value = line.getValues().getFirst();
      switch (line.getWord()) {
        case "diffuses" ->
            diffusion.add(
                formulas.timed(value, frame, length.times(length, 1), -1, "a diffusivity must be"));
        case "drifts" ->
            drift.add(formulas.timed(value, frame, length, -1, "the speed of a drift must be"));
        default -> ends = preferred(ends, line);
      }
      first = first == null && !line.getWord().equals("ends") ? line : first;
    }
    End low = ends == null ? End.CLOSED : end(ends.getValues().getFirst(), entry);
    End high = ends == null ? End.CLOSED : end(ends.getValues().getLast(), entry);
    if (ends != null
        && (low.boundary() == Boundary.JOINED) != (high.boundary() == Boundary.JOINED)) {
      report.mendable(
          "bad-axis",
          "An end can be joined only to the other end, so both are.",
          SourceText.place(ends),
          "ends joined");
    }
    if (first == null
        && ends != null
        && QuantityLowering.allLines(entry).stream()
            .noneMatch(
                line -> line instanceof TransportLine other && !"ends".equals(other.getWord()))
        && !entry.is(Kind.STAGE)) {
      report.warning(
          "no-effect",
          "'" + entry.name() + "' neither diffuses nor drifts, so nothing crosses its ends.",
          SourceText.place(ends));
    }
    if (first == null) {
      return Optional.empty();
    }
    SetDecl space =
        (SetDecl)
            Objects.requireNonNull(
                Objects.requireNonNull(context.names().space(NameTable.Space.SET).get(axis.set()))
                    .node());
    context
        .setChecks()
        .add(
            new GridCheck(
                    entry.name(),
                    frame.loops(),
                    axis.set(),
                    constant(lines, "diffuses", frame, length.times(length, 1)),
                    constant(lines, "drifts", frame, length),
                    context.discrete(),
                    SourceText.place(first),
                    space.getCells(),
                    report)
                ::run);
    return Optional.of(
        new Transfer.Transport(
            axis, Exprs.sum(diffusion), Exprs.sum(drift), low, high, SourceText.place(first)));
  }

  /** The sum of some lines with their lets written out; NaN where it changes in time. */
  private Expr constant(
      List<TransportLine> lines, String word, FormulaContext frame, InferredUnit unit) {
    return report.muting(
        true,
        () ->
            Exprs.sum(
                lines.stream()
                    .filter(line -> word.equals(line.getWord()))
                    .map(
                        line ->
                            formulas.timed(
                                line.getValues().getFirst(),
                                frame.constant("A rate"),
                                unit,
                                -1,
                                ""))
                    .toList()));
  }

  /** A stage's own ends go before those of all stages, and one axis's before those of all axes. */
  private TransportLine preferred(@Nullable TransportLine earlier, TransportLine later) {
    if (earlier == null || !earlier.eContainer().equals(later.eContainer())) {
      return later;
    } else if ((earlier.getAxis() == null) == (later.getAxis() == null)) {
      report.error(
          "duplicate", "The ends of this axis are already given. Keep one 'ends' line.", later);
    }
    return later.getAxis() == null ? earlier : later;
  }

  private End end(Expression written, DeclaredName entry) {
    String word = StatementResolver.endWord(written);
    return word.isEmpty()
        ? new End(
            Boundary.HELD,
            formulas.in(
                written,
                formulas.quantities().frame(entry),
                formulas.quantities().measure(entry),
                "'" + entry.name() + "' is"))
        : new End(Boundary.valueOf(word.toUpperCase(Locale.ROOT)), Expr.ZERO);
  }
}
