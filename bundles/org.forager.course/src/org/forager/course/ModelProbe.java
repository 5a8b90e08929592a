package org.forager.course;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.forager.course.page.Measurement;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.engine.Engine;

/**
 * Runs a lesson's models to answer its questions and test its requirements. A class has few
 * distinct models and values, so all results are kept. It is thread-safe.
 */
final class ModelProbe {
  private static final String NAME = "what the lesson measures";

  /** A stretch of time is seen at this many steps, as on a chart. */
  private static final int STEPS = 200;

  private final Map<List<Object>, Reading> readings = new ConcurrentHashMap<>();
  private final Map<List<Object>, Model> models = new ConcurrentHashMap<>();
  private final Map<List<Object>, double[]> runs = new ConcurrentHashMap<>();
  private final Map<List<Object>, Result> verdicts = new ConcurrentHashMap<>();

  /** Unlike {@code computeIfAbsent}, this never makes other threads wait for slow work. */
  private static <T> T kept(Map<List<Object>, T> known, List<Object> key, Supplier<T> work) {
    T value = known.get(key);
    if (value == null) {
      value = work.get();
      known.put(key, value);
    }
    return value;
  }

  Reading read(String text, Path file) {
    return kept(readings, List.of(text, file), () -> ModelReader.read(text, file));
  }

  private Model model(
      String text, Path file, Map<String, Double> values, Map<String, Double> more) {
    Model model =
        kept(models, List.of(text, file), () -> Engine.compile(read(text, file).orThrow()));
    for (Map<String, Double> settings : List.of(values, more)) {
      for (Map.Entry<String, Double> each : settings.entrySet()) {
        model = model.with(each.getKey(), each.getValue());
      }
    }
    return model;
  }

  /**
   * A formula's values at its times.
   *
   * @throws ForagerException at the measurement's place, if it has a mistake or the run fails
   */
  double[] values(String text, Path file, Map<String, Double> values, Measurement wanted) {
    try {
      return kept(runs, List.of(text, file, values, wanted), () -> run(text, file, values, wanted));
    } catch (ForagerException e) {
      throw ForagerException.model(
          "bad-lesson",
          "'%s' cannot be worked out. %s"
              .formatted(wanted.formula().strip(), e.messages().getFirst().text()),
          wanted.place());
    }
  }

  private double[] run(String text, Path file, Map<String, Double> values, Measurement wanted) {
    Model model =
        model(
            text + "\nlet `" + NAME + "` = (" + wanted.formula() + "\n)\n",
            file,
            values,
            wanted.settings());
    boolean discrete = model.system().discrete();
    double width = wanted.to() - wanted.from();
    double[] times =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> wanted.from() + width * step / STEPS)
            .map(time -> discrete ? Math.rint(time) : time)
            .distinct()
            .toArray();
    DoubleStream.Builder found = DoubleStream.builder();
    model
        .simulate(context().applyTo(Run.at(times, List.of(NAME))), (time, row) -> found.add(row[0]))
        .orThrow();
    return found.build().toArray();
  }

  /** The result of {@code invasion}. */
  Result invasion(String text, Path file, Map<String, Double> values, Map<String, Double> more) {
    return kept(
        verdicts,
        List.of(text, file, values, more),
        () ->
            Analyses.run(
                "invasion", model(text, file, values, more), Map.of(), Path.of(""), context()));
  }

  /** The consumers of each end state of an {@link #invasion}. */
  static List<List<String>> endStates(Result invasion) {
    return Arrays.stream(String.valueOf(invasion.summary().get("survivors")).split("\\|", -1))
        .map(
            state ->
                Arrays.stream(state.split("\\+"))
                    .filter(name -> !name.isEmpty() && !name.equals("none"))
                    .sorted()
                    .toList())
        .toList();
  }

  private static Context context() {
    Thread caller = Thread.currentThread();
    return new Context(
        Accuracy.DEFAULT,
        1,
        new Monitor() {
          @Override
          public boolean cancelled() {
            return caller.isInterrupted();
          }
        });
  }
}
