package org.forager.presentation.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * What came of one saved analysis.
 *
 * @param options as the command line would give them
 * @param result null if it could not run at all
 * @param failure why it did not run, or did not finish
 */
public record AnalysisEntry(
    SavedAnalysis analysis,
    Map<String, String> options,
    Accuracy accuracy,
    @Nullable Result result,
    @Nullable ForagerException failure) {

  public String name() {
    return analysis.symbol().name();
  }

  /** The saved analyses of these names, or all if none is named. */
  public static List<SavedAnalysis> chosen(EquationSystem system, List<String> names) {
    Map<String, SavedAnalysis> saved = new LinkedHashMap<>();
    system.analyses().forEach(analysis -> saved.put(analysis.symbol().name(), analysis));
    List<SavedAnalysis> chosen = new ArrayList<>();
    for (String name : new LinkedHashSet<>(names.isEmpty() ? saved.keySet() : names)) {
      SavedAnalysis analysis = saved.get(name);
      if (analysis == null) {
        throw ForagerException.usage(
            "The model has no saved analysis '"
                + name
                + "'."
                + Spelling.hint(name, saved.keySet()));
      }
      chosen.add(analysis);
    }
    return chosen;
  }

  /**
   * Runs an analysis. Only cancellation is thrown; any fault is kept in the finding.
   *
   * @param common options for every analysis; its own win over them
   * @param folder what its relative paths start from
   */
  public static AnalysisEntry of(
      SavedAnalysis analysis,
      Model model,
      Map<String, String> common,
      Path folder,
      Context context) {
    Map<String, String> options = new LinkedHashMap<>();
    Accuracy accuracy = context.accuracy();
    Place place = analysis.symbol().place();
    try {
      options.putAll(
          Analyses.texts(
              analysis, Analyses.configure(model, new Arguments(Analyses.COMMON, common, folder))));
      List<String> notes = merge(common, options, folder);
      accuracy =
          Analyses.accuracy(
              new Arguments(Analyses.options(analysis.kind()), options, folder), accuracy);
      Result result =
          Analyses.run(analysis.kind(), model, options, folder, context).toBuilder()
              .notes(notes)
              .build();
      Message stop = result.failure();
      return new AnalysisEntry(
          analysis,
          options,
          accuracy,
          result,
          stop == null
              ? null
              : new ForagerException(ForagerException.Kind.NUMERICS, List.of(stop)));
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (ForagerException fault) {
      List<Message> placed =
          fault.messages().stream()
              .map(
                  message ->
                      message.place().file().isEmpty()
                          ? Message.error(message.code(), message.text(), place)
                          : message)
              .toList();
      return new AnalysisEntry(
          analysis, options, accuracy, null, new ForagerException(fault.kind(), placed));
    } catch (OutOfMemoryError full) {
      return new AnalysisEntry(
          analysis,
          options,
          accuracy,
          null,
          ForagerException.numerics(
              "out-of-memory", "This analysis needs more memory than is allowed.", place));
    } catch (RuntimeException | StackOverflowError bug) {
      return new AnalysisEntry(
          analysis,
          options,
          accuracy,
          null,
          ForagerException.numerics(
              "internal",
              "Forager itself failed ("
                  + bug
                  + "). Run this analysis alone with --debug, and report what it prints.",
              place));
    }
  }

  /** Adds the common options to an analysis's own, and returns a note on each that lost. */
  private static List<String> merge(
      Map<String, String> common, Map<String, String> own, Path folder) {
    List<String> lost = new ArrayList<>();
    common.forEach(
        (option, value) -> {
          String mine = own.putIfAbsent(option, value);
          if (mine != null && option.equals("set")) {
            Set<String> names =
                new Arguments(Analyses.COMMON, Map.of(option, mine), folder)
                    .settings(option)
                    .keySet();
            new Arguments(Analyses.COMMON, common, folder)
                .settings(option).keySet().stream().filter(names::contains).forEach(lost::add);
            own.put(option, value + "," + mine);
          } else if (mine != null && !mine.equals(value)) {
            lost.add(option);
          }
        });
    return lost.stream()
        .map(
            name ->
                "This analysis has its own '" + name + "', which wins over the one given for all.")
        .toList();
  }
}
