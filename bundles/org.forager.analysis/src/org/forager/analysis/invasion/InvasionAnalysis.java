package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;
import org.forager.core.Numbers;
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
    return List.of(Assembly.period());
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Accumulators tallies = Accumulators.setAside(given, List.of());
    Model model = tallies.model();
    LongRun view = Assembly.view(model, arguments);
    Assembly assembly = Assembly.of(view, Search.THOROUGH, context);
    InvasionGraph graph = new InvasionGraph(assembly);
    Outcome outcome = assembly.outcome();
    Result.Builder result =
        Result.builder()
            .verdict(Sentences.verdict(assembly))
            .summary("outcome", outcome.word())
            .summary("survivors", outcome.survivors())
            .table(rates(assembly))
            .table(communities(assembly))
            .table(edges(assembly, graph))
            .notes(assembly.obstacles().stream().limit(10).toList())
            .notes(tallies.notes())
            .notes(Assembly.notes(view))
            .notes(assembly.asides().stream().limit(5).toList())
            .notes(notes(assembly));
    if (view.isForced()) {
      result.note(
          "With seasons or recurring events no single level of food decides, so R* is not given.");
    } else {
      Requirements.table(assembly, context).ifPresent(result::table);
    }
    InvasionCharts.of(assembly, graph).forEach(result::chart);
    return result.build();
  }

  private static String regime(Resident resident) {
    Attractor attractor = resident.attractor();
    return attractor == null ? "unknown" : attractor.kind().word();
  }

  private static Table rates(Assembly assembly) {
    String unit = Words.rateUnit(assembly.view().model());
    List<Table.Column> columns = new ArrayList<>(Table.Column.named("invader", "residents"));
    columns.add(new Table.Column("rate", unit));
    columns.add(new Table.Column("error", unit));
    columns.addAll(Table.Column.named("invades", "regime", "community"));
    Table.Builder table = Table.builder("rates", columns);
    for (int k = 0; k < assembly.residents().size(); k++) {
      Resident resident = assembly.residents().get(k);
      for (Map.Entry<Integer, Rate> entry : resident.rates().entrySet()) {
        Rate rate = entry.getValue();
        Boolean invades = rate.sign() == 0 ? null : rate.sign() > 0;
        table.row(
            assembly.view().name(entry.getKey()),
            resident.key(),
            rate.value(),
            rounded(rate.error()),
            invades,
            regime(resident),
            k + 1);
      }
    }
    return table.build();
  }

  private static double rounded(double error) {
    return Double.isFinite(error) ? Double.parseDouble(Numbers.rounded(error, 2)) : error;
  }

  private static Table communities(Assembly assembly) {
    Table.Builder table =
        Table.builder(
            "communities", Table.Column.named("community", "residents", "regime", "endState"));
    for (int k = 0; k < assembly.residents().size(); k++) {
      Resident resident = assembly.residents().get(k);
      Boolean end = resident.openness() == 0 ? null : resident.openness() < 0;
      table.row(k + 1, resident.key(), regime(resident), end);
    }
    return table.build();
  }

  private static Table edges(Assembly assembly, InvasionGraph graph) {
    Table.Builder table = Table.builder("graph", Table.Column.named("from", "invader", "to"));
    List<Resident> residents = assembly.residents();
    graph
        .edges()
        .forEach(
            edge ->
                table.row(
                    residents.get(edge.from()).key(),
                    assembly.view().name(edge.invader()),
                    residents.get(edge.to()).key()));
    return table.build();
  }

  private static List<String> notes(Assembly assembly) {
    List<String> notes = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Resident resident : assembly.residents()) {
      if (!seen.add(resident.key())) {
        notes.add(
            "Some residents have more than one attractor; each is a community of its own in the tables.");
      }
      if (resident.is(Attractor.Kind.IRREGULAR)) {
        notes.add(
            "Where the regime is irregular, as in chaos, a rate is a long average and its error is three standard"
                + " errors. A transient longer than the run would look the same.");
      }
      if (resident.is(Attractor.Kind.UNBOUNDED)) {
        notes.add("Where something grows without bound, a rate is its limit.");
      }
      if (resident.attractor() == null) {
        notes.add(
            "No run of all the consumers together settled; that they persist follows from their invasion rates.");
      }
    }
    return notes;
  }
}
