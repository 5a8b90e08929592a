package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.forager.analysis.assembly.Assembly;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** Who can invade whom, and so who coexists. */
public final class InvasionAnalysis implements Analysis {
  @Override
  public String description() {
    return "Finds who can invade whom when rare, and so who coexists.";
  }

  @Override
  public List<Option> options() {
    return List.of(TimeOptions.period(), TimeOptions.at(), Analyses.SEED);
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    if (TimeOptions.stopsChance(given, arguments)) {
      return Analyses.runAtMean(this, given, arguments, context);
    }
    Accumulators tallies = Accumulators.setAside(given, List.of());
    LongRun view = TimeOptions.view(tallies.model(), arguments);
    Verdict verdict = Assembly.verdict(view, SearchPlan.THOROUGH, context);
    VerdictWording wording = new VerdictWording(verdict, view);
    List<Community> communities = verdict.evidence().communities();
    List<InvasionEdge> edges = InvasionEdge.of(verdict.evidence());
    Result.Builder result =
        Result.builder()
            .verdict(wording.sentence())
            .summary("outcome", verdict.outcome().word())
            .summary("survivors", verdict.outcome().survivors())
            .summary("scope", verdict.scope().word())
            .table(rates(communities, Words.rateUnit(given)))
            .table(communities(communities))
            .table(graph(communities, edges))
            .notes(wording.notes())
            .notes(tallies.notes())
            .notes(TimeOptions.notes(view))
            .notes(notes(verdict.evidence()));
    if (view.isForced()) {
      result.note(
          "With seasons, chance or recurring events no single level of food decides, so R* is not given.");
    } else {
      Requirements.table(view, communities, context).ifPresent(result::table);
    }
    InvaderTables.of(view, communities).forEach(result::table);
    InvasionCharts.of(view.model(), verdict.evidence(), edges).forEach(result::chart);
    return new Assumptions(view).stated(result.build());
  }

  private static Table rates(List<Community> communities, String unit) {
    List<Table.Column> columns = new ArrayList<>(Table.Column.named("invader", "residents"));
    columns.add(new Table.Column("rate", unit));
    columns.add(new Table.Column("error", unit));
    columns.addAll(Table.Column.named("invades", "regime", "community"));
    Table.Builder table = Table.builder("rates", columns);
    for (int k = 0; k < communities.size(); k++) {
      Community community = communities.get(k);
      String residents = community.name();
      for (Community.Invasion invasion : community.invasions()) {
        Exponent rate = invasion.exponent();
        Boolean invades = rate.sign() == 0 ? null : rate.sign() > 0;
        table.row(
            invasion.invader().name(),
            residents,
            rate.value(),
            rounded(rate.error()),
            invades,
            community.regime(),
            k + 1);
      }
    }
    return table.build();
  }

  private static double rounded(double error) {
    return Double.isFinite(error) ? Double.parseDouble(Numbers.rounded(error, 2)) : error;
  }

  private static Table communities(List<Community> communities) {
    Table.Builder table =
        Table.builder(
            "communities", Table.Column.named("community", "residents", "regime", "endState"));
    for (int k = 0; k < communities.size(); k++) {
      Community community = communities.get(k);
      Boolean end = community.invasibility() == 0 ? null : community.invasibility() < 0;
      table.row(k + 1, community.name(), community.regime(), end);
    }
    return table.build();
  }

  private static Table graph(List<Community> communities, List<InvasionEdge> edges) {
    List<String> names = communities.stream().map(Community::name).toList();
    Table.Builder table = Table.builder("graph", Table.Column.named("from", "invader", "to"));
    edges.forEach(
        edge -> table.row(names.get(edge.from()), edge.invader().name(), names.get(edge.to())));
    return table.build();
  }

  private static List<String> notes(Evidence evidence) {
    List<String> notes = new ArrayList<>();
    if (!evidence.exhaustive()) {
      notes.add(
          "With more than "
              + SearchPlan.Depth.THOROUGH.mostPopulations
              + " populations that interact, the communities are those that assembly from many starts reaches.");
    }
    Set<String> seen = new HashSet<>();
    for (Community community : evidence.communities()) {
      if (!seen.add(community.name())) {
        notes.add(
            "Some residents have more than one attractor; each is a community of its own in the tables.");
      }
      switch (community.attractor()) {
        case null ->
            notes.add(
                "No run of all the consumers together settled; that they persist follows from their invasion rates.");
        case Attractor.Irregular irregular when !irregular.random() ->
            notes.add(
                "Where the regime is irregular, as in chaos, a rate is a long average and its error is three standard errors. A transient longer than the run would look the same.");
        case Attractor.Unbounded unbounded ->
            notes.add("Where something grows without bound, a rate is its limit.");
        default -> {}
      }
    }
    return notes;
  }
}
