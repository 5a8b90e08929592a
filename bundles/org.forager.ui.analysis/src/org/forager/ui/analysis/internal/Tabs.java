package org.forager.ui.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.forager.core.system.SavedAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * The results that are open for one model. Each saved analysis has one until the user closes it.
 * There are two panes, and one result is on top in each.
 */
public final class Tabs {
  private static final String TIME_COURSE = "simulate";

  private final Session session;
  private final List<OpenResult> results = new ArrayList<>();
  private final Set<String> seen = new LinkedHashSet<>();
  private final Map<Boolean, OpenResult> top = new HashMap<>();
  private boolean begun;

  Tabs(Session session) {
    this.session = session;
  }

  public List<OpenResult> all() {
    return List.copyOf(results);
  }

  public List<OpenResult> in(boolean second) {
    return results.stream().filter(result -> result.second() == second).toList();
  }

  public @Nullable OpenResult top(boolean second) {
    return top.get(second);
  }

  /** The saved analyses that have been given a tab, whether or not it is still open. */
  Set<String> seen() {
    return seen;
  }

  void restore(OpenResult result, boolean onTop) {
    begun = true;
    results.add(result);
    if (onTop) {
      top.put(result.second(), result);
    }
  }

  /** Adds a result whose page starts with the settings in {@code view}. */
  public OpenResult open(String kind, Map<String, String> options, Map<String, String> view) {
    OpenResult result = new OpenResult(session, kind, "", options);
    view.forEach(result::setView);
    results.add(result);
    select(result);
    return result;
  }

  OpenResult open(SavedAnalysis saved) {
    OpenResult result = find(saved.symbol().name()).orElseGet(() -> add(saved));
    select(result);
    return result;
  }

  private Optional<OpenResult> find(String savedName) {
    return results.stream().filter(result -> result.savedName().equals(savedName)).findFirst();
  }

  private OpenResult add(SavedAnalysis saved) {
    OpenResult result = new OpenResult(session, saved.kind(), saved.symbol().name(), Map.of());
    results.add(result);
    return result;
  }

  public void select(OpenResult result) {
    top.put(result.second(), result);
    changed();
  }

  /** Moves a result to the other pane. */
  public void move(OpenResult result) {
    top.remove(result.second(), result);
    result.setSecond(!result.second());
    select(result);
  }

  void close(OpenResult result) {
    results.remove(result);
    top.remove(result.second(), result);
    result.abandon();
    changed();
  }

  /** Writes a result's {@code analysis} line, which the result then follows. */
  public void save(OpenResult result, String name) {
    session.source().addAnalysis(name, result.kind(), result.options());
    session.focusEditor();
    find(name).filter(other -> !other.equals(result)).ifPresent(this::close);
    seen.add(name);
    result.savedAs(name);
    changed();
  }

  /** Opens and closes tabs as {@code analysis} lines come and go. */
  void follow(Snapshot snapshot) {
    List<OpenResult> before = all();
    List<SavedAnalysis> saved = snapshot.system().analyses();
    List<SavedAnalysis> added =
        new ArrayList<>(saved.stream().filter(one -> seen.add(one.symbol().name())).toList());
    boolean renamed = false;
    for (OpenResult result : before) {
      if (!result.follow(snapshot)) {
        // A line that is being renamed keeps its tab.
        Optional<SavedAnalysis> heir =
            added.stream().filter(one -> one.kind().equals(result.kind())).findFirst();
        if (heir.isPresent()) {
          added.remove(heir.get());
          result.rename(heir.get().symbol().name());
          renamed |= result.follow(snapshot);
        } else {
          close(result);
        }
      }
    }
    seen.removeIf(name -> snapshot.saved(name).isEmpty() && find(name).isEmpty());
    added.stream().filter(one -> find(one.symbol().name()).isEmpty()).forEach(this::add);
    boolean emptied = results.isEmpty() && !before.isEmpty();
    if (emptied || (!begun && results.stream().noneMatch(one -> one.kind().equals(TIME_COURSE)))) {
      results.addFirst(new OpenResult(session, TIME_COURSE, "", Map.of()));
    }
    begun = true;
    if (renamed || !before.equals(results)) {
      changed();
    }
  }

  /** Which result comes to the top unasked: a time course, and best one that obeys every slider. */
  private static int rank(OpenResult result) {
    if (!result.kind().equals(TIME_COURSE)) {
      return 2;
    }
    return Collections.disjoint(result.options().keySet(), List.of("set", "scenario", "scenarios"))
        ? 0
        : 1;
  }

  private void changed() {
    if (in(false).isEmpty() && !results.isEmpty()) {
      results.forEach(result -> result.setSecond(false));
      top.put(false, top.getOrDefault(true, results.getFirst()));
      top.remove(true);
    }
    results.stream()
        .sorted(Comparator.comparing(Tabs::rank))
        .forEach(result -> top.putIfAbsent(result.second(), result));
    session.remember();
    session.tell(listener -> listener.resultsChanged(session));
  }
}
