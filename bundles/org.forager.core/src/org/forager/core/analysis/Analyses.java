package org.forager.core.analysis;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.chance.Chance;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;

/** Finds analyses by kind and runs them, with the options that all of them share. */
public final class Analyses {
  /** The options of every analysis. */
  public static final List<Option> COMMON =
      List.of(
          Option.of(
              "set",
              Option.Type.SETTINGS,
              Option.Refers.SETTABLE,
              "Other parameter values or starting values."),
          Option.of(
              "scenario", Option.Type.NAME, Option.Refers.SCENARIO, "A scenario of the model."),
          Option.of(
              "rtol", Option.Type.NUMBER, "The solver's relative tolerance; 1e-8 unless given."),
          Option.of(
              "atol",
              Option.Type.NUMBER,
              "The solver's absolute tolerance. Without it, a consumer is accurate however rare."),
          Option.of(
              "solver",
              Option.Type.TEXT,
              "The method for time courses; chosen automatically unless given."));

  /**
   * An analysis that has this option is given a random model as it is, with that seed. Any other is
   * given the model {@linkplain Chance#atMean at its mean}, and its verdict says so.
   */
  public static final Option SEED =
      Option.of(
              "seed", Option.Type.INTEGER, "Picks the random numbers; the same seed repeats a run.")
          .orElse(Long.toString(Chance.DEFAULT_SEED));

  private Analyses() {}

  /** The value of {@link #SEED}. */
  public static long seed(Arguments arguments) {
    return arguments.whole("seed");
  }

  public static List<String> kinds() {
    return Extensions.ANALYSES.names();
  }

  /** Refuses an unknown kind. Whatever the analysis throws later names its plug-in. */
  public static Analysis get(String kind) {
    Extensions.ANALYSES.get(kind);
    return new GuardedAnalysis(kind);
  }

  /**
   * An analysis's own options, the common ones, those of the modifiers, and those of its figure.
   */
  public static List<Option> options(String kind) {
    return Stream.of(
            get(kind).options(),
            COMMON,
            modifiers(kind).stream().map(AnalysisModifier::option).toList(),
            figureOptions(kind))
        .flatMap(List::stream)
        .toList();
  }

  private static List<AnalysisModifier> modifiers(String kind) {
    List<String> own = get(kind).options().stream().map(Option::name).toList();
    return Extensions.MODIFIERS.names().stream()
        .map(Extensions.MODIFIERS::get)
        .filter(modifier -> !own.contains(modifier.option().name()))
        .toList();
  }

  /** The options of a saved analysis, as the command line would give them. */
  public static Map<String, String> texts(SavedAnalysis saved, Model model) {
    Map<String, String> texts = new LinkedHashMap<>();
    saved.options().forEach((name, value) -> texts.put(name, value.text(model::evaluate)));
    return texts;
  }

  /** The model with the scenario and the settings that the common options ask for. */
  public static Model configure(Model model, Arguments arguments) {
    Model result =
        arguments.has("scenario") ? model.withScenario(arguments.text("scenario")) : model;
    for (Map.Entry<String, Double> setting :
        arguments.inUnitsOf(model).settings("set").entrySet()) {
      result = result.with(setting.getKey(), setting.getValue());
    }
    return result;
  }

  /** The accuracy that the common options ask for, and otherwise {@code usual}. */
  public static Accuracy accuracy(Arguments arguments, Accuracy usual) {
    double rtol = arguments.has("rtol") ? arguments.positive("rtol") : usual.rtol();
    if (rtol < 1e-14 || rtol > 0.1) {
      throw ForagerException.usage("The option 'rtol' must lie between 1e-14 and 0.1.");
    }
    return new Accuracy(
        rtol,
        arguments.has("atol") ? (Double) arguments.positive("atol") : usual.atol(),
        arguments.has("solver") ? arguments.text("solver") : usual.solver());
  }

  /**
   * Runs an analysis with options written as on the command line.
   *
   * @param folder what relative paths in the options start from
   */
  public static Result run(
      String kind, Model model, Map<String, String> options, Path folder, Context context) {
    Arguments arguments = new Arguments(options(kind), options, folder).inUnitsOf(model);
    Model configured = configure(model, arguments);
    Context own =
        new Context(accuracy(arguments, context.accuracy()), context.threads(), context.monitor());
    FigureOptions figure = figure(kind, options);
    Analysis analysis = get(kind);
    for (AnalysisModifier modifier : modifiers(kind)) {
      analysis =
          arguments.has(modifier.option().name())
              ? new ModifiedAnalysis(analysis, modifier)
              : analysis;
    }
    return figure.apply(runWithChance(analysis, configured, arguments, own));
  }

  private static Result runWithChance(
      Analysis analysis, Model configured, Arguments arguments, Context own) {
    if (analysis.options().contains(SEED)) {
      Result result = analysis.run(configured.withSeed(seed(arguments)), arguments, own);
      return Chance.isRandom(configured.system())
          ? result.toBuilder().summary("seed", seed(arguments)).build()
          : result;
    }
    return Chance.isRandom(configured.system())
        ? runAtMean(analysis, configured, arguments, own)
        : analysis.run(configured, arguments, own);
  }

  /** Runs an analysis on a random model at its mean, and says so in the verdict. */
  public static Result runAtMean(
      Analysis analysis, Model configured, Arguments arguments, Context own) {
    EquationSystem system = configured.system();
    Result result = analysis.run(configured.rebuilt(Chance.atMean(system)), arguments, own);
    return result.toBuilder()
        .verdict("This is for the model with " + Chance.held(system) + ". " + result.verdict())
        .build();
  }

  /** Those of {@link FigureOptions#ALL} whose names the analysis does not use itself. */
  public static List<Option> figureOptions(String kind) {
    List<String> own = get(kind).options().stream().map(Option::name).toList();
    return FigureOptions.ALL.stream().filter(option -> !own.contains(option.name())).toList();
  }

  /** What an analysis's options ask of its figure. */
  public static FigureOptions figure(String kind, Map<String, String> options) {
    List<Option> declared = figureOptions(kind);
    Map<String, String> given = new LinkedHashMap<>(options);
    given.keySet().retainAll(declared.stream().map(Option::name).toList());
    return new FigureOptions(new Arguments(declared, given, Path.of("")));
  }
}
