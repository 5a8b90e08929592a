package org.forager.analysis.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.PanelGrid;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.SavedAnalysis;

/** Runs saved analyses, and sets a chart of each as a lettered panel of one figure. */
public final class FigureAnalysis implements Analysis {
  private static final String KIND = "figure";
  private static final int LETTERS = 26;

  @Override
  public String description() {
    return "Arranges the charts of saved analyses as lettered panels.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "panels",
            Option.Type.NAMES,
            "The saved analyses to show, row by row; all of them unless given."),
        Option.of("columns", Option.Type.INTEGER, "How many panels stand side by side.")
            .orElse("2"),
        Option.choice("letters", "The letters on the panels.", "capital", "small", "none"));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    int columns = arguments.integer("columns", 1, LETTERS);
    List<SavedAnalysis> chosen = chosen(model.system().analyses(), arguments);
    Result.Builder figure = Result.builder();
    Table.Builder captions =
        Table.builder("panels", Table.Column.named("panel", "analysis", "verdict"));
    List<Chart> charts = new ArrayList<>();
    List<String> letters = new ArrayList<>();
    Message failure = null;
    for (int i = 0; i < chosen.size(); i++) {
      SavedAnalysis saved = chosen.get(i);
      String name = saved.symbol().name();
      Map<String, String> options = Analyses.texts(saved, model);
      Result result =
          run(saved, model, options, context.with(new Share(context.monitor(), i, chosen.size())));
      failure = failure == null ? result.failure() : failure;
      int chart = Analyses.figure(saved.kind(), options).chart();
      if (chart > result.charts().size()) {
        String lack = "The analysis '" + name + "' has no chart" + (chart > 1 ? " " + chart : "");
        if (arguments.has("panels") && result.failure() == null) {
          throw ForagerException.usage(lack + " for a panel.");
        }
        figure.note(lack + ", so it is left out.");
        continue;
      }
      String letter =
          Character.toString(
              (arguments.text("letters").equals("small") ? 'a' : 'A') + charts.size());
      charts.add(result.charts().get(chart - 1));
      letters.add(arguments.text("letters").equals("none") ? "" : letter);
      captions.row(letter, name, result.verdict());
      result.notes().forEach(note -> figure.note("Panel " + letter + ": " + note));
    }
    if (!charts.isEmpty()) {
      figure.chart(Chart.of("", new PanelGrid(charts, letters, columns)));
    }
    return figure
        .verdict("The figure has " + charts.size() + (charts.size() == 1 ? " panel." : " panels."))
        .table(captions.build())
        .failure(failure)
        .build();
  }

  private static Result run(
      SavedAnalysis saved, Model model, Map<String, String> options, Context context) {
    Path folder = Path.of(saved.symbol().place().file()).resolveSibling("");
    try {
      return Analyses.run(saved.kind(), model, options, folder, context);
    } catch (ForagerException fault) {
      throw new ForagerException(
          fault.kind(),
          fault.messages().stream()
              .map(
                  one ->
                      one.place().file().isEmpty()
                          ? Message.error(one.code(), one.text(), saved.symbol().place())
                          : one)
              .toList());
    }
  }

  private static List<SavedAnalysis> chosen(List<SavedAnalysis> saved, Arguments arguments) {
    List<SavedAnalysis> single = saved.stream().filter(one -> !one.kind().equals(KIND)).toList();
    List<String> names = single.stream().map(one -> one.symbol().name()).toList();
    List<SavedAnalysis> chosen = new ArrayList<>();
    for (String name : arguments.has("panels") ? arguments.names("panels") : names) {
      if (!names.contains(name)) {
        throw ForagerException.usage(
            saved.stream().anyMatch(one -> one.symbol().name().equals(name))
                ? "'" + name + "' is a figure itself, and cannot be a panel."
                : "The model saves no analysis '" + name + "'." + Spelling.hint(name, names));
      }
      chosen.add(single.get(names.indexOf(name)));
    }
    if (chosen.isEmpty()) {
      throw ForagerException.usage(
          "A figure shows saved analyses, and has none. A line such as 'analysis dynamics = simulate()' saves one.");
    }
    if (chosen.size() > LETTERS) {
      throw ForagerException.usage(
          "A figure has at most " + LETTERS + " panels. Choose some in the option 'panels'.");
    }
    return chosen;
  }

  /** One panel's share of the progress. Its previews and rows are not the figure's. */
  private record Share(Monitor whole, int index, int count) implements Monitor {
    @Override
    public boolean cancelled() {
      return whole.cancelled();
    }

    @Override
    public void progress(double done) {
      whole.progress((index + done) / count);
    }
  }
}
