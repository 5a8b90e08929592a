package org.forager.cli.serve;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.forager.charts.ChartFiles;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.analysis.Option;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.forager.core.system.Symbol;
import org.forager.library.Forager;
import org.forager.presentation.report.AnalysisEntry;
import org.forager.sbml.ecology.EcologicalRewrite;

/** The protocol's methods, and the models and charts that they keep. Used by one thread. */
final class ServedModels {
  /**
   * An optimiser makes thousands of results and draws none, so only the latest keep their charts.
   */
  private static final int RESULTS_KEPT = 64;

  private static final List<String> METHODS =
      List.of("load", "values", "analyses", "run", "chart", "export", "release", "cancel");

  private record Loaded(Model model, Path folder) {}

  private final Map<Integer, Loaded> models = new HashMap<>();
  private final Map<Integer, SoftReference<List<Chart>>> charts = new HashMap<>();
  private int loads;
  private int runs;

  JsonElement answer(ServedRequest request, Monitor monitor) {
    String method = request.text("method");
    return switch (method) {
      case "load" -> load(request);
      case "values" -> values(request);
      case "analyses" -> analyses(request);
      case "run" -> run(request, monitor);
      case "chart" -> chart(request);
      case "export" -> export(request);
      case "release" -> {
        request.allow("model");
        yield new JsonPrimitive(models.remove(request.count("model")) != null);
      }
      default ->
          throw ServedRequest.bad(
              "There is no method '" + method + "'." + Spelling.hint(method, METHODS));
    };
  }

  private JsonObject load(ServedRequest request) {
    request.allow("file", "text", "folder", "ecological");
    List<Message> warnings = new ArrayList<>();
    Path file =
        request.path(
            request.has("text") && !request.has("file") ? "model.crm" : request.text("file"));
    Optional<String> imported =
        request.has("text") ? Optional.empty() : Forager.imported(file, warnings::add);
    String text =
        request.has("text") ? request.text("text") : imported.orElseGet(() -> Forager.text(file));
    Path named = imported.isPresent() ? Path.of(file + " (as imported)") : file;
    if (request.flag("ecological")) {
      text = new EcologicalRewrite(text, named, List.of(), List.of()).text();
    }
    Model model = Forager.parse(text, named, warnings::add);
    models.put(++loads, new Loaded(model, file.resolveSibling("")));
    EquationSystem system = model.system();
    JsonObject json = new JsonObject();
    json.addProperty("model", loads);
    json.addProperty("name", system.symbol().name());
    json.addProperty("file", named.toAbsolutePath().toString());
    json.addProperty("text", text);
    json.addProperty("timeUnit", system.timeUnit());
    json.add("columns", ResultJson.texts(model.columns()));
    json.add(
        "scenarios",
        ResultJson.texts(system.scenarios().stream().map(one -> one.symbol().name()).toList()));
    json.add(
        "saved",
        ResultJson.texts(system.analyses().stream().map(one -> one.symbol().name()).toList()));
    json.add("warnings", ResultJson.array(warnings, ResultJson::message));
    return json;
  }

  private Loaded loaded(ServedRequest request) {
    Loaded loaded = models.get(request.count("model"));
    if (loaded == null) {
      throw ServedRequest.fault(
          "unknown-model", "No model " + request.count("model") + " is loaded.");
    }
    return loaded;
  }

  /** The request's own scenario and settings, as options. */
  private static Map<String, String> settings(ServedRequest request) {
    Map<String, String> given = new LinkedHashMap<>();
    if (!request.object("set").isEmpty()) {
      given.put("set", ServedRequest.written(request.fields().get("set")));
    }
    if (request.has("scenario")) {
      given.put("scenario", request.text("scenario"));
    }
    return given;
  }

  private Model configured(ServedRequest request) {
    return Analyses.configure(
        loaded(request).model(), new Arguments(Analyses.COMMON, settings(request), Path.of("")));
  }

  private JsonObject values(ServedRequest request) {
    request.allow("model", "set", "scenario", "packed");
    Model model = configured(request);
    EquationSystem system = model.system();
    Constants constants = new Constants(system);
    Table.Builder table =
        Table.builder("values", Table.Column.named("name", "value", "unit", "parameter"));
    for (String name : model.settable()) {
      Declaration declared = system.find(name).orElse(null);
      Symbol symbol = declared == null ? Symbol.of(name) : declared.symbol();
      for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
        String element =
            constants.element(
                symbol,
                symbol.indices().stream()
                    .mapToDouble(binding -> Objects.requireNonNull(indices.get(binding.index())))
                    .toArray());
        table.row(
            element,
            model.value(element),
            model.unit(element),
            declared instanceof Declaration.Parameter);
      }
    }
    return ResultJson.table(table.build(), request.flag("packed"));
  }

  private static JsonObject analyses(ServedRequest request) {
    request.allow("analysis", "packed");
    if (!request.has("analysis")) {
      Table.Builder kinds =
          Table.builder("analyses", Table.Column.named("analysis", "description"));
      Analyses.kinds().forEach(kind -> kinds.row(kind, Analyses.get(kind).description()));
      return ResultJson.table(kinds.build(), false);
    }
    Table.Builder options =
        Table.builder(
            "options",
            Table.Column.named("option", "type", "required", "default", "choices", "description"));
    for (Option option : Analyses.options(request.text("analysis"))) {
      options.row(
          option.name(),
          option.type().name().toLowerCase(Locale.ROOT),
          option.required(),
          option.fallback(),
          String.join(",", option.choices()),
          option.description());
    }
    return ResultJson.table(options.build(), false);
  }

  private JsonObject run(ServedRequest request, Monitor monitor) {
    request.allow(
        "model", "set", "scenario", "analysis", "saved", "options", "folder", "threads", "packed");
    Loaded loaded = loaded(request);
    Map<String, String> given = new LinkedHashMap<>();
    String kind;
    if (request.has("saved")) {
      Model model = configured(request);
      SavedAnalysis saved =
          AnalysisEntry.chosen(model.system(), List.of(request.text("saved"))).getFirst();
      kind = saved.kind();
      given.putAll(Analyses.texts(saved, model));
    } else {
      kind = request.text("analysis");
    }
    settings(request).forEach((name, text) -> put(given, name, text));
    List<Option> options = Analyses.options(kind);
    request
        .object("options")
        .forEach(
            (name, value) -> {
              if (!value.isJsonNull()) {
                String text = ServedRequest.written(value);
                boolean file =
                    options.stream()
                        .anyMatch(
                            option ->
                                option.name().equals(name) && option.type() == Option.Type.FILE);
                put(given, name, file ? request.path(text).toAbsolutePath().toString() : text);
              }
            });
    int threads =
        request.has("threads")
            ? request.count("threads")
            : Runtime.getRuntime().availableProcessors();
    Result result =
        Analyses.run(
            kind,
            loaded.model(),
            given,
            loaded.folder(),
            new Context(Accuracy.DEFAULT, threads, monitor));
    JsonObject json = ResultJson.of(result, request.flag("packed"));
    charts.put(++runs, new SoftReference<>(result.charts()));
    charts.remove(runs - RESULTS_KEPT);
    json.addProperty("run", runs);
    return json;
  }

  /** Settings add up, the later winning; any other option replaces. */
  private static void put(Map<String, String> given, String name, String text) {
    given.merge(name, text, (earlier, later) -> name.equals("set") ? earlier + "," + later : later);
  }

  private JsonElement chart(ServedRequest request) {
    request.allow("run", "chart", "file", "folder");
    SoftReference<List<Chart>> kept = charts.get(request.count("run"));
    List<Chart> own = kept == null ? null : kept.get();
    if (own == null) {
      throw ServedRequest.fault(
          "unknown-run",
          "The charts of run " + request.count("run") + " are not kept. Run it again.");
    }
    int number = request.has("chart") ? request.count("chart") : 1;
    if (number > own.size()) {
      throw ForagerException.usage(
          "There is no chart " + number + ": this result has " + own.size() + ".");
    }
    if (!request.has("file")) {
      return new JsonPrimitive(ChartFiles.svg(own.get(number - 1)));
    }
    Path file = request.path(request.text("file"));
    ChartFiles.write(own.get(number - 1), file);
    return new JsonPrimitive(file.toString());
  }

  private JsonElement export(ServedRequest request) {
    request.allow("model", "set", "scenario", "to");
    Model model = configured(request);
    return new JsonPrimitive(
        Extensions.EXPORTERS.<String>call(request.text("to"), exporter -> exporter.write(model)));
  }
}
