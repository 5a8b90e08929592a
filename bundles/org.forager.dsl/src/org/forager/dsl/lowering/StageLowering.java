package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Flow;
import org.forager.core.system.Transfer;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.crm.BearsLine;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.FeedingLine;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.StageDecl;
import org.forager.dsl.crm.TransitionLine;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers the lines that join a consumer's stages: transitions, births and {@code into}. */
final class StageLowering {
  private final LoweringContext context;
  private final MessageList report;
  private final FormulaLowering formulas;

  StageLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.report = context.report();
    this.formulas = formulas;
  }

  /** Reports the lines that no stage would take up. */
  void checkLines(DeclaredName consumer) {

    for (Line line :
        org.eclipse.xtext.EcoreUtil2.getAllContentsOfType(consumer.node(), Line.class)) {
      if (!consumer.hasStages()
          && (line instanceof TransitionLine
              || line instanceof BearsLine
              || (line instanceof FeedingLine feeding && feeding.getInto() != null))) {
        report.error(
            "wrong-stage",
            "This line leads to a stage, but '"
                + consumer.name()
                + "' has none. Declare them as in: stage young { starts 0.1 }.",
            line);
      } else if (line instanceof TransitionLine move
          && isOwnStage(move.getFrom(), consumer)
          && line.eContainer() instanceof StageDecl around
          && !Objects.equals(context.names().of(around), context.names().of(move.getFrom()))) {
        report.error(
            "wrong-stage",
            "A transition stands in the stage that it leaves, or outside the stages. Move this one out of '"
                + around.getName()
                + "'.",
            line);
      }
    }
  }

  /** Warns of the stages that no line leads to. */
  void checkEntries(DeclaredName consumer) {
    List<DeclaredName> stages = List.copyOf(consumer.parts().values());
    Set<@Nullable DeclaredName> entered = new HashSet<>();
    for (DeclaredName stage : stages) {
      for (Line line : QuantityLowering.allLines(stage)) {
        entered.add(
            switch (line) {
              case TransitionLine move -> context.names().of(move.getTo());
              case BearsLine births -> context.names().of(births.getTo());
              case FeedingLine feeding -> context.names().of(feeding.getInto());
              case RateLine rate when "immigrates".equals(rate.getWord()) -> stage;
              default -> null;
            });
      }
    }
    for (int i = 0; i < stages.size() && stages.size() > 1 && !report.hasErrors(); i++) {
      DeclaredName stage = stages.get(i);
      DeclaredName before = stages.get((i + stages.size() - 1) % stages.size());
      if (!entered.contains(stage)) {
        String own = Language.written(shortName(stage.name()));
        String line =
            i == 0
                ? "bears " + own + " at 1"
                : "transition "
                    + Language.written(shortName(before.name()))
                    + " -> "
                    + own
                    + " at 1";
        Message message =
            Message.warning(
                "unentered-stage",
                "Nothing enters the stage '"
                    + stage.name()
                    + "'. Lead to it with a 'transition', with 'bears "
                    + own
                    + " at ...', or with 'into "
                    + own
                    + "' after an efficiency.",
                stage.place());
        boolean plain =
            ((StageDecl) Objects.requireNonNull(stage.node())).getIndices().isEmpty()
                && before.indices().size() == stage.indices().size();
        Place brace = SourceText.last(Objects.requireNonNull(before.node()));
        report.add(
            plain
                ? message.withFix(
                    new Message.Fix(
                        "Add '" + line + "' to " + before.name(), brace, " " + line + " }"))
                : message);
      }
    }
  }

  /** The transitions out of a stage, and its births. */
  List<Transfer> transfers(DeclaredName stage) {
    List<Transfer> transfers = new ArrayList<>();
    for (Line line : stage.is(Kind.STAGE) ? QuantityLowering.allLines(stage) : List.<Line>of()) {
      Transfer transfer =
          switch (line) {
            case BearsLine births -> births(births, stage);
            case TransitionLine move when stage.equals(context.names().of(move.getFrom())) ->
                transition(move, stage);
            default -> null;
          };
      if (transfer != null) {
        transfers.add(transfer);
      }
    }
    return transfers;
  }

  /** The stage that a line of {@code source} leads to; null if it is none of the same consumer. */
  Expr.@Nullable Ref target(
      @Nullable Reference written, DeclaredName source, SetLowering.Running running) {
    DeclaredName stage = context.names().of(written);
    DeclaredName consumer = source.owner();
    return written != null && stage != null && consumer != null && isOwnStage(written, consumer)
        ? formulas.subscripts().ref(written, stage, running)
        : null;
  }

  private boolean isOwnStage(@Nullable Reference written, DeclaredName consumer) {
    DeclaredName stage = context.names().of(written);
    if (written != null && stage != null && !consumer.equals(stage.owner())) {
      Message message =
          Message.error(
              "wrong-stage",
              "'"
                  + stage.name()
                  + "' is no stage of '"
                  + consumer.name()
                  + "', and individuals stay in their own species. Choose from: "
                  + String.join(", ", consumer.parts().keySet())
                  + ".",
              SourceText.place(written));
      for (String own : consumer.parts().keySet()) {
        message =
            message.withFix(
                new Message.Fix("Change to '" + own + "'", message.place(), Language.written(own)));
      }
      report.add(message);
    }
    return stage != null && consumer.equals(stage.owner());
  }

  private @Nullable Transfer births(BearsLine line, DeclaredName parent) {
    FormulaContext frame = formulas.quantities().frame(parent);
    Expr rate =
        formulas.timed(line.getRate(), frame, InferredUnit.PURE, -1, "births per capita must be");
    Expr.Ref to =
        target(line.getTo(), parent, new SetLowering.Running(frame, List.of(), List.of()));
    return to == null
        ? null
        : new Transfer.Direct(
            Flow.Kind.GROWTH,
            "births from " + shortName(parent.name()),
            List.of(),
            false,
            to,
            rate,
            true,
            SourceText.place(line));
  }

  private @Nullable Transfer transition(TransitionLine line, DeclaredName stage) {
    SetLowering.Running running = running(line, stage);
    Expr.Ref to = target(line.getTo(), stage, running);
    boolean timed = line.getDuration() != null;
    Expr value =
        timed
            ? formulas.timed(
                line.getDuration(),
                running.frame().constant("The time in a stage"),
                InferredUnit.PURE,
                1,
                "the time in a stage must be")
            : formulas.timed(
                line.getRate(),
                running.frame(),
                InferredUnit.PURE,
                -1,
                "the rate of a transition must be");
    if (to == null) {
      return null;
    } else if (to.equals(formulas.quantities().symbol(stage).ref())) {
      report.error(
          "wrong-stage", "A transition leads from one stage to another, not to itself.", line);
    } else if (timed && !running.over().isEmpty()) {
      report.error(
          "wrong-stage",
          "After a fixed time all of a stage move to one other, so each index here must pick the stage that is left.",
          line);
    }
    String label = shortName(stage.name()) + " to " + shortName(to.name());
    return timed
        ? new Transfer.Timed(
            label,
            to,
            running.bounds().stream().reduce(Expr.ONE, Exprs::both),
            value,
            SourceText.place(line))
        : new Transfer.Direct(
            Flow.Kind.TRANSITION,
            label,
            running.over(),
            true,
            to,
            running.within(value, Expr.ZERO),
            true,
            SourceText.place(line));
  }

  /**
   * The line as seen from each element of the stage that it leaves. An index that picks that
   * element becomes the stage's own, so a line for n classes costs n and not n squared.
   */
  private SetLowering.Running running(TransitionLine line, DeclaredName stage) {
    SetLowering sets = formulas.sets();
    FormulaContext frame = formulas.quantities().frame(stage);
    List<Binding> own = frame.loops();
    List<Expression> subscripts = line.getFrom().getSubscripts();
    List<Expr> bounds = new ArrayList<>();
    List<IndexDecl> others = new ArrayList<>();
    for (IndexDecl index : line.getIndices()) {
      DeclaredName local = context.names().of(index);
      int at = subscripts.stream().map(context.names()::of).toList().indexOf(local);
      Binding picked = at < 0 ? null : own.get(own.size() - subscripts.size() + at);
      if (picked == null
          || !others.isEmpty()
          || index.getFrom() != null
          || index.getTo() != null
          || (index.getHigh() == null
              ? !picked.set().equals(index.getSet())
              : sets.grid(picked.set()) != null)) {
        others.add(index);
        continue;
      }
      Expr member = new Expr.Index(picked.index());
      List<Expr> ends = sets.ends(index, frame);
      if (!ends.isEmpty()) {
        Binding whole = new Binding("`member", sets.hull(index, ends, frame));
        context
            .setChecks()
            .subscript(
                new Expr.Index(whole.index()),
                picked.set(),
                List.of(whole),
                List.of(),
                frame.site(subscripts.get(at)));
        bounds.add(
            Exprs.both(
                Exprs.apply(Op.GE, member, ends.getFirst()),
                Exprs.apply(Op.LE, member, ends.getLast())));
        frame = frame.guarded(bounds.getLast());
      }
      frame = frame.with(local, sets.value(member, picked.set()));
    }
    SetLowering.Running rest = sets.looping(others, frame, true, line);
    bounds.addAll(rest.bounds());
    frame = rest.frame();
    List<Expr> from = formulas.subscripts().ref(line.getFrom(), stage, frame).subscripts();
    for (int i = 0; i < own.size(); i++) {
      Expr member = new Expr.Index(own.get(i).index());
      if (!from.get(i).equals(member)) {
        bounds.add(Exprs.apply(Op.EQ, member, from.get(i)));
        frame = frame.guarded(bounds.getLast());
      }
    }
    return new SetLowering.Running(frame, rest.over(), bounds);
  }

  private static String shortName(String stage) {
    return stage.substring(stage.indexOf('.') + 1);
  }
}
