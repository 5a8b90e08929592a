package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.assembly.Assembly;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.invasion.InvasionAnalysis;
import org.forager.analysis.invasion.TimeOptions;
import org.forager.analysis.invasion.VerdictWording;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Outcome;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** Why each population persists, or does not. */
public final class MechanismsAnalysis implements Analysis {
  private static final int MOST_TOLD = 3;
  private static final int MOST_CHARTS = 12;

  /** Below this share of the terms, what is left over is the error of rounding or of the solver. */
  private static final double NEGLIGIBLE = 1e-7;

  /** A run that leaves this share of the terms unexplained has not followed the attractor. */
  private static final double ASTRAY = 0.02;

  @Override
  public String description() {
    return "Splits each deciding invasion rate into the mechanisms behind it.";
  }

  @Override
  public List<Option> options() {
    List<Option> options = new ArrayList<>();
    options.add(
        Option.of(
            "factors",
            Option.Type.NAMES,
            Option.Refers.COLUMN,
            "What varies; by default the foods, enemies and drivers that growth depends on."));
    options.addAll(new InvasionAnalysis().options());
    return options;
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    List<String> asked = arguments.names("factors");
    Accumulators tallies = Accumulators.setAside(given, List.of());
    LongRun view = TimeOptions.view(tallies.model(), arguments);
    Verdict verdict = Assembly.verdict(view, SearchPlan.THOROUGH, Progress.share(context, 0, 1, 2));
    ProcessSplit processes = new ProcessSplit(view);
    Result.Builder result = Result.builder();
    List<InvasionSplit> splits = new ArrayList<>();
    for (DecidingInvasion invasion : DecidingInvasion.of(verdict)) {
      splits.add(split(view, invasion, processes, asked, context, result));
    }
    String unit = Words.rateUnit(given);
    Niches niches = new Niches(verdict.evidence());
    Colours colours = new Colours(view.model());
    splits.stream()
        .filter(split -> !split.terms().isEmpty())
        .limit(MOST_CHARTS)
        .forEach(split -> result.chart(split.chart(colours, unit)));
    niches.wedge().ifPresent(result::chart);
    splits.stream()
        .skip(MOST_TOLD)
        .filter(split -> split.terms().isEmpty())
        .forEach(split -> result.note(split.sentence()));
    return new Assumptions(view)
        .stated(
            result
                .verdict(sentence(verdict, view, splits))
                .summary("outcome", verdict.outcome().word())
                .summary("survivors", verdict.outcome().survivors())
                .summary("scope", verdict.scope().word())
                .table(table(splits, unit))
                .table(niches.table())
                .notes(niches.notes())
                .notes(tallies.notes())
                .notes(TimeOptions.notes(view))
                .build());
  }

  private static InvasionSplit split(
      LongRun view,
      DecidingInvasion invasion,
      ProcessSplit processes,
      List<String> asked,
      Context context,
      Result.Builder result) {
    Attractor attractor = invasion.community().attractor();
    Exponent rate = invasion.exponent();
    if (attractor == null || attractor instanceof Attractor.Unbounded) {
      return new InvasionSplit(invasion, List.of(), "the residents reach no known bounded state");
    }
    List<PopulationBlock> blocks = invasion.compared(view, processes.flows());
    boolean rests = attractor instanceof Attractor.FixedPoint && asked.isEmpty();
    List<GrowthTerm> terms = new ArrayList<>();
    if (rests) {
      double[] state = processes.withTrace(blocks.getFirst(), attractor.state());
      // In discrete time the parts of a step's change are scaled to those of its logarithm.
      double scale =
          view.discrete() && rate.value() != 0 ? rate.value() / Math.expm1(rate.value()) : 1;
      (SpatialSplit.applies(processes.flows(), Members.of(view, invasion.invader()))
              ? new SpatialSplit(view, processes, state).split(blocks)
              : processes.split(blocks, state))
          .forEach(term -> terms.add(term.times(scale)));
    } else {
      FluctuationSplit split =
          new FluctuationSplit(
              new GrowthProbe(view, attractor, blocks, asked, context), asked, context);
      terms.addAll(split.split());
      if (!split.omitted().isEmpty()) {
        result.note(
            "Growth also varies with "
                + Words.list(split.omitted())
                + ". What is no factor is held at its mean, and its effect is in 'rest'.");
      }
    }
    if (!Double.isFinite(GrowthTerm.sum(terms) + rate.value())) {
      return new InvasionSplit(
          invasion, List.of(), "its growth is not finite for every mix of the factors");
    }
    return closed(view, invasion, terms, rests);
  }

  /** Adds what the rates at an instant do not show, so that the terms sum to the exponent. */
  private static InvasionSplit closed(
      LongRun view, DecidingInvasion invasion, List<GrowthTerm> terms, boolean rests) {
    Exponent rate = invasion.exponent();
    double size = view.pace(view.populations().blocks().get(invasion.invader().index()));
    double gap = rate.value() - GrowthTerm.sum(terms);
    double error = rate.error() + terms.stream().mapToDouble(GrowthTerm::error).sum();
    boolean noisy =
        Chance.sources(view.model().system()).stream()
            .anyMatch(RandomSource.WhiteNoise.class::isInstance);
    if (Math.abs(gap) <= NEGLIGIBLE * size && rests) {
      return new InvasionSplit(invasion, terms, "");
    }
    GrowthTerm remainder =
        GrowthTerm.rest(gap, Math.max(rate.error(), Math.min(error, Math.abs(gap))));
    if (!view.events().isEmpty()) {
      remainder = new GrowthTerm("events", "the direct effect of events", gap, error);
    } else if (noisy) {
      remainder = new GrowthTerm("noise", "the direct effect of noise", gap, error);
    } else if (rests && view.hasMemory()) {
      remainder = new GrowthTerm("delay", "the delay of gains and losses", gap, error);
    } else if (Math.abs(gap) > error + ASTRAY * size) {
      return new InvasionSplit(
          invasion, List.of(), "the growth at each moment does not add up to it");
    }
    terms.add(remainder);
    return new InvasionSplit(invasion, GrowthTerm.contrast(terms, List.of()), "");
  }

  private static String sentence(Verdict verdict, LongRun view, List<InvasionSplit> splits) {
    List<String> told = new ArrayList<>();
    if (splits.isEmpty() || verdict.outcome().equals(Outcome.UNDECIDED)) {
      told.add(new VerdictWording(verdict, view).sentence());
    }
    splits.stream().limit(MOST_TOLD).map(InvasionSplit::sentence).forEach(told::add);
    if (splits.isEmpty()) {
      told.add("There is no invasion rate to split.");
    } else if (splits.size() > MOST_TOLD) {
      told.add("The table has " + (splits.size() - MOST_TOLD) + " more.");
    }
    return String.join(" ", told);
  }

  private static Table table(List<InvasionSplit> splits, String unit) {
    List<Table.Column> columns =
        new ArrayList<>(Table.Column.named("invader", "residents", "term"));
    columns.add(new Table.Column("contribution", unit));
    columns.add(new Table.Column("error", unit));
    Table.Builder table = Table.builder("mechanisms", columns);
    for (InvasionSplit split : splits) {
      DecidingInvasion invasion = split.invasion();
      for (GrowthTerm term : split.terms()) {
        table.row(
            invasion.invader().name(),
            invasion.community().name(),
            term.name(),
            term.value(),
            Double.parseDouble(Numbers.rounded(term.error(), 2)));
      }
    }
    return table.build();
  }
}
