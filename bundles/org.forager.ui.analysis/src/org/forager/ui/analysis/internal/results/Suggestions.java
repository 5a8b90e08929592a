package org.forager.ui.analysis.internal.results;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Role;
import org.forager.core.system.Scenario;
import org.forager.ui.analysis.internal.Knob;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;

/** The names and ranges that a form offers for an option. */
public final class Suggestions {
  private static final int MOST_NAMES = 200;

  private Suggestions() {}

  /** Values for the options that an analysis cannot run without, where they can be guessed. */
  public static Map<String, String> required(Session session, String kind) {
    Map<String, String> options = new LinkedHashMap<>();
    Set<String> used = new HashSet<>();
    for (Option option : Analyses.get(kind).options()) {
      boolean named = option.type() == Option.Type.NAME || option.type() == Option.Type.SPAN;
      if (option.required() && (named || option.type() == Option.Type.NAMES)) {
        names(session, option).stream()
            .filter(name -> !used.contains(name) && varies(session, name))
            .findFirst()
            .ifPresent(
                name -> {
                  used.add(name);
                  List<String> range = range(session, name);
                  options.put(
                      option.name(),
                      option.type() == Option.Type.SPAN
                          ? name + "=" + String.join("..", range)
                          : name);
                });
      }
    }
    return options;
  }

  private static boolean varies(Session session, String name) {
    return knob(session, name).filter(Knob::whole).isEmpty();
  }

  /** What can stand in an option, the likeliest first. */
  static List<String> names(Session session, Option option) {
    Snapshot snapshot = session.snapshot();
    if (snapshot == null) {
      return option.choices();
    }
    Model model = snapshot.model();
    Stream<String> names =
        switch (option.refers()) {
          case NOTHING ->
              (option.name().equals("solver") ? Extensions.SOLVERS.names() : option.choices())
                  .stream();
          case SETTABLE -> snapshot.knobs().stream().map(Knob::name);
          case COLUMN ->
              Stream.concat(
                  model.coordinates().stream().map(Coordinate::name), model.columns().stream());
          case CONSUMER ->
              model.coordinates().stream()
                  .filter(one -> one.role() == Role.CONSUMER)
                  .map(Coordinate::name);
          case SCENARIO ->
              Stream.concat(
                  Stream.of(Scenario.BASE),
                  model.system().scenarios().stream().map(one -> one.symbol().name()));
        };
    return names.distinct().limit(MOST_NAMES).toList();
  }

  static String value(Session session, String name) {
    Snapshot snapshot = session.snapshot();
    return snapshot == null ? "" : Numbers.rounded(snapshot.present().get(name), 6);
  }

  /** The two ends: the declared range, or from 0 to beyond what the name has been seen to reach. */
  static List<String> range(Session session, String name) {
    Optional<Knob> knob = knob(session, name).filter(Knob::ranged);
    if (knob.isPresent()) {
      return List.of(Numbers.rounded(knob.get().low(), 12), Numbers.rounded(knob.get().high(), 12));
    }
    Snapshot snapshot = session.snapshot();
    double value = snapshot == null ? Double.NaN : snapshot.present().get(name);
    double low = value < 0 ? 2 * value : 0;
    double high = value > 0 ? 2 * value : 0;
    for (OpenResult open : session.tabs().all()) {
      Result result = open.result();
      if (result != null && open.kind().equals("simulate") && !result.tables().isEmpty()) {
        Table series = result.tables().getFirst();
        if (series.columns().stream().anyMatch(column -> column.name().equals(name))) {
          for (int row = 0; row < series.rows(); row += 1 + series.rows() / 2000) {
            double reached = 1.3 * series.number(row, name);
            low = Double.isFinite(reached) ? Math.min(low, reached) : low;
            high = Double.isFinite(reached) ? Math.max(high, reached) : high;
          }
        }
      }
    }
    return List.of(Numbers.rounded(low, 2), Numbers.rounded(high > low ? high : 1, 2));
  }

  private static Optional<Knob> knob(Session session, String name) {
    return Stream.ofNullable(session.snapshot())
        .flatMap(snapshot -> snapshot.knobs().stream())
        .filter(knob -> knob.name().equals(name))
        .findFirst();
  }
}
