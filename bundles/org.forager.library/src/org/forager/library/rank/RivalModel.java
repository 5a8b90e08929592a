package org.forager.library.rank;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.Scenario;
import org.forager.library.Forager;

/**
 * One of the models in a ranking.
 *
 * @param held what its scenario sets, and so is not estimated
 */
record RivalModel(String name, Model model, Set<String> held) {
  /** The options whose items each begin with a name that only some of the models may have. */
  private static final List<String> BY_NAME = List.of("estimate", "each", "given", "ranges");

  static List<RivalModel> all(Model first, Arguments arguments) {
    List<RivalModel> rivals = new ArrayList<>();
    String own = arguments.text("scenario");
    rivals.add(
        own.isEmpty()
            ? new RivalModel(first.system().symbol().name(), first, Set.of())
            : scenario(first, own));
    List<String> items = arguments.names("against");
    for (int i = 0; i < items.size(); i++) {
      String item = items.get(i);
      boolean isScenario =
          item.equals(Scenario.BASE)
              || first.system().scenarios().stream()
                  .anyMatch(one -> one.symbol().name().equals(item));
      RivalModel rival =
          isScenario ? scenario(first, item) : loaded(arguments.files("against").get(i), arguments);
      boolean taken = rivals.stream().anyMatch(other -> other.name.equals(rival.name));
      rivals.add(taken ? new RivalModel(item, rival.model, rival.held) : rival);
    }
    if (rivals.size() < 2) {
      throw ForagerException.usage("The option 'against' needs at least one other model.");
    }
    for (String option : BY_NAME) {
      for (String item : arguments.names(option)) {
        if (rivals.stream().noneMatch(rival -> rival.has(subject(item)))) {
          throw ForagerException.usage(
              "None of the models has the '" + subject(item) + "' of the option '" + option + "'.");
        }
      }
    }
    return rivals;
  }

  private static RivalModel scenario(Model model, String name) {
    Set<String> set = model.withScenario(Scenario.BASE).settings().keySet();
    Model chosen = model.withScenario(name);
    return new RivalModel(
        name,
        chosen,
        Set.copyOf(chosen.settings().keySet().stream().filter(one -> !set.contains(one)).toList()));
  }

  private static RivalModel loaded(Path file, Arguments arguments) {
    Model model = Forager.load(file);
    for (Map.Entry<String, Double> setting : arguments.settings("set").entrySet()) {
      model =
          model.settable().contains(family(setting.getKey()))
              ? model.with(setting.getKey(), setting.getValue())
              : model;
    }
    return new RivalModel(model.system().symbol().name(), model, Set.of());
  }

  private static String subject(String item) {
    return item.split("[@=]", 2)[0].strip();
  }

  private static String family(String name) {
    return name.split("\\[", 2)[0];
  }

  private boolean has(String name) {
    return model.settable().contains(family(name));
  }

  /** A fault names the model that it is in. */
  Result fit(Arguments arguments, Context context) {
    try {
      return Analyses.run("fit", model, options(arguments), Path.of(""), context);
    } catch (ForagerException e) {
      throw new ForagerException(
          e.kind(),
          e.messages().stream()
              .map(one -> Message.error(one.code(), "For " + name + ": " + one.text(), one.place()))
              .toList());
    }
  }

  private Map<String, String> options(Arguments arguments) {
    Map<String, String> options = new LinkedHashMap<>();
    RankAnalysis.shared().stream()
        .map(Option::name)
        .forEach(option -> options.put(option, arguments.text(option)));
    options.put("data", arguments.file("data").toString());
    options.put("intervals", "wald");
    if (!arguments.has("estimate") && !arguments.has("each")) {
      Map<String, String> saved =
          model.system().analyses().stream()
              .filter(one -> one.kind().equals("fit"))
              .map(one -> Analyses.texts(one, model))
              .findFirst()
              .orElseThrow(
                  () ->
                      ForagerException.usage(
                          "The model has no saved fit. Name what to estimate in the option 'estimate'."));
      BY_NAME.stream()
          .filter(option -> saved.containsKey(option) && !arguments.has(option))
          .forEach(option -> options.put(option, saved.get(option)));
    }
    for (String option : BY_NAME) {
      options.computeIfPresent(
          option,
          (key, text) ->
              String.join(
                  ",",
                  Arguments.split(text).stream()
                      .filter(
                          item ->
                              has(subject(item))
                                  && Stream.of(subject(item), family(subject(item)))
                                      .noneMatch(held::contains))
                      .toList()));
    }
    return options;
  }
}
