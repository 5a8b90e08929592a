package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.Term;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.LevelLine;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.MovesLine;
import org.forager.dsl.crm.RateLine;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.TransitionLine;
import org.forager.dsl.crm.TransportLine;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers pools, levels and patches. */
final class ResourceLowering {
  private final LoweringContext context;
  private final MessageList report;
  private final FormulaLowering formulas;
  private final QuantityLowering quantities;

  ResourceLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.report = context.report();
    this.formulas = formulas;
    this.quantities = formulas.quantities();
  }

  /** One declaration; for levels with indices, one for each site. */
  List<Declaration> lower(DeclaredName entry, ResourceDecl node) {
    if (!entry.is(Kind.LEVELS)) {
      return List.of(poolOrPatches(entry, node));
    }
    Declaration.Levels whole = levels(entry, node);
    return formulas.sites().of(entry).stream().map(site -> atSite(whole, site)).toList();
  }

  private static Declaration atSite(Declaration.Levels whole, LevelSites.Site site) {
    Declaration.Levels own =
        whole.map(whole.symbol().scalar(whole.name() + site.suffix()), site::at);
    return new Declaration.Levels(
        own.symbol(),
        own.fast(),
        own.levels().stream()
            .map(
                level ->
                    new Declaration.Level(
                        level.symbol().scalar(level.symbol().name() + site.suffix()),
                        level.holds(),
                        level.start()))
            .toList(),
        own.transitions().stream()
            .map(
                move ->
                    new Declaration.Transition(
                        move.from() + site.suffix(),
                        move.to() + site.suffix(),
                        move.rate(),
                        move.place()))
            .toList());
  }

  private Declaration poolOrPatches(DeclaredName entry, ResourceDecl node) {
    for (Line line : node.getLines()) {
      if (line instanceof MovesLine || line instanceof TransportLine) {
        if (entry.is(Kind.PATCHES)) {
          report.error(
              "patches-refused",
              "Patches stay where they are. Only a pool or a consumer can move.",
              line);
        }
      } else if (!(line instanceof RateLine)) {
        report.error(
            "misplaced",
            "This line belongs in a resource in levels, but '"
                + entry.name()
                + "' "
                + (entry.is(Kind.POOL) ? "has no 'level' line." : "is in patches."),
            line);
      }
    }
    List<RateLine> starts = QuantityLowering.lines(entry, "starts");
    if (starts.size() > 1) {
      report.error(
          "duplicate",
          "'" + entry.name() + "' already has a start. Keep one 'starts' line.",
          starts.get(1));
    }
    Expr start = quantities.value(entry).expr();
    if (entry.is(Kind.PATCHES)) {
      return patches(entry, node, starts.isEmpty() ? null : start);
    }
    if (starts.isEmpty() && !node.isFast()) {
      report.error(
          "missing-start",
          "The pool '" + entry.name() + "' needs a line 'starts' with its amount at time 0.",
          entry.place());
    }
    return new Declaration.Pool(
        quantities.symbol(entry),
        node.isFast(),
        start,
        renewal(entry, quantities.frame(entry)),
        new MovementLowering(context, formulas).transfers(entry));
  }

  private List<Term> renewal(DeclaredName entry, FormulaContext frame) {
    List<Term> terms = new ArrayList<>();
    for (RateLine line : QuantityLowering.lines(entry, "renews")) {
      Expr rate =
          formulas.timed(
              line.getValue(),
              frame,
              quantities.measure(entry),
              -1,
              "the renewal of '" + entry.name() + "' must be");
      terms.add(new Term(rate, SourceText.place(line)));
    }
    terms.addAll(new RandomLowering(context, formulas).noise(entry));
    return terms;
  }

  private Declaration patches(DeclaredName entry, ResourceDecl node, @Nullable Expr start) {
    List<Term> terms = renewal(entry, quantities.renewalOfPatch(entry));
    String refusal = "";
    if (context.discrete()) {
      refusal =
          "Patches are visited at random moments, so they need continuous time. Remove 'time discrete', or use levels.";
    } else if (node.isFast()) {
      refusal = "Only a pool or levels can be 'fast'; patches keep their own distribution.";
    } else if (!node.getIndices().isEmpty()) {
      refusal = "A resource in patches cannot have an index. Declare each one by itself.";
    } else if (terms.isEmpty() && start == null) {
      refusal =
          "Patches that do not renew have no steady distribution to start in. Add a line 'renews' or 'starts'.";
    }
    if (!refusal.isEmpty()) {
      report.error("patches-refused", refusal, entry.place());
    }
    Place place = terms.isEmpty() ? entry.place() : terms.getFirst().place();
    return new Declaration.Patches(
        quantities.symbol(entry),
        start,
        new Term(Exprs.sum(terms.stream().map(Term::value).toList()), place));
  }

  private Declaration.Levels levels(DeclaredName entry, ResourceDecl node) {
    FormulaContext frame = quantities.frame(entry);
    List<Declaration.Level> levels = new ArrayList<>();
    List<Declaration.Transition> transitions = new ArrayList<>();
    for (Line line : node.getLines()) {
      DeclaredName level = context.names().of(line);
      if (line instanceof LevelLine written && level != null) {
        Expr start =
            written.getStart() == null
                ? null
                : formulas.in(
                    written.getStart(),
                    frame.constant("A starting value"),
                    InferredUnit.PURE,
                    "a fraction of the habitat must be");
        levels.add(new Declaration.Level(quantities.symbol(level), quantities.holds(level), start));
      } else if (line instanceof MovesLine || line instanceof TransportLine) {
        report.error(
            "misplaced",
            "Levels are fractions of the habitat, which stays where it is. Only a pool or a consumer can move.",
            line);
      } else if (line instanceof TransitionLine move
          && (move.getDuration() != null || !move.getIndices().isEmpty())) {
        report.error(
            "misplaced",
            "'after' and 'for' belong to the transitions of stages. Between levels, write: transition bare -> thick at 0.1.",
            line);
      } else if (line instanceof TransitionLine move) {
        Expr rate =
            formulas.timed(
                move.getRate(), frame, InferredUnit.PURE, -1, "the rate of a transition must be");
        DeclaredName from = ownLevel(move.getFrom(), entry);
        DeclaredName to = ownLevel(move.getTo(), entry);
        if (from != null && from.equals(to)) {
          report.error(
              "misplaced", "A transition leads from one level to another, not to itself.", move);
        } else if (from != null && to != null) {
          transitions.add(
              new Declaration.Transition(from.name(), to.name(), rate, SourceText.place(move)));
        }
      } else if (line instanceof RateLine) {
        report.error(
            "misplaced",
            "A resource in levels renews by 'transition' lines, and its 'starts' stands at the end of a 'level' line.",
            line);
      }
    }
    return new Declaration.Levels(quantities.symbol(entry), node.isFast(), levels, transitions);
  }

  private @Nullable DeclaredName ownLevel(@Nullable Reference reference, DeclaredName resource) {
    DeclaredName level = context.names().of(reference);
    if (reference != null && level != null && !resource.equals(level.owner())) {
      report.error(
          "misplaced",
          "Area moves only between the levels of '" + resource.name() + "'.",
          reference);
      return null;
    }
    return level;
  }
}
