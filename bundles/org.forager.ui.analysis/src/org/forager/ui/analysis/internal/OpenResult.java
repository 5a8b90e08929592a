package org.forager.ui.analysis.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.eclipse.swt.widgets.Display;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.forager.presentation.results.MapRevision;
import org.forager.ui.analysis.Cores;
import org.forager.ui.analysis.LiveResult;
import org.jspecify.annotations.Nullable;

/** One analysis that is computed again whenever its model or its options change. */
public final class OpenResult implements LiveResult {
  /** Work that took less than this last time may finish even when it is superseded. */
  private static final int QUICK_MILLIS = 150;

  private final Session session;
  private final Latest worker;
  private final DataFiles files = new DataFiles(this::filesChanged);
  private final Map<String, String> edits;
  private final Map<String, String> view = new LinkedHashMap<>();
  private final PinnedRuns pins = new PinnedRuns(this::changed);
  private final Set<Object> watchers = new HashSet<>();
  private String kind;
  private String savedName;
  private @Nullable EquationSystem beforeSaving;
  private @Nullable EquationSystem followed;
  private Map<String, String> lastSaved = Map.of();
  private boolean second;
  private @Nullable Question asked;
  private @Nullable Question answered;
  private @Nullable Result result;

  /** The question whose whole analysis is under way or done, and its answer once there is one. */
  private @Nullable Question computed;

  private @Nullable Result whole;
  private List<Message> errors = List.of();
  private boolean coarse;
  private double progress;
  private long millis;

  OpenResult(Session session, String kind, String savedName, Map<String, String> edits) {
    this.session = session;
    this.kind = kind;
    this.savedName = savedName;
    this.edits = new LinkedHashMap<>(edits);
    worker = new Latest(Display.getCurrent(), this::failed);
  }

  /** Says whether some page has this result in view. */
  public void setWatched(Object watcher, boolean watched) {
    if (watched ? watchers.add(watcher) : watchers.remove(watcher)) {
      refresh();
    }
  }

  /** Takes the kind from the saved line; false if that line has gone. */
  boolean follow(Snapshot snapshot) {
    if (savedName.isEmpty() || snapshot.system().equals(beforeSaving)) {
      return true;
    }
    if (beforeSaving != null) {
      beforeSaving = null;
      edits.clear();
    }
    Optional<SavedAnalysis> saved = snapshot.saved(savedName);
    if (saved.isPresent() && !saved.get().kind().equals(kind)) {
      kind = saved.get().kind();
      edits.clear();
      result = null;
      pins.clear();
    }
    // The text has the last word on an option that was just changed there.
    Map<String, String> now = savedOptions();
    if (!snapshot.system().equals(followed)) {
      edits
          .keySet()
          .removeIf(
              name -> followed != null && !Objects.equals(now.get(name), lastSaved.get(name)));
    }
    followed = snapshot.system();
    lastSaved = now;
    return saved.isPresent();
  }

  void follow(NameChange change) {
    for (Option option : declared()) {
      if (option.refers() != Option.Refers.NOTHING) {
        edits.computeIfPresent(option.name(), (name, text) -> change.in(text));
      }
    }
  }

  void savedAs(String name) {
    Snapshot snapshot = session.snapshot();
    boolean unchanged = name.equals(savedName) && !edited();
    edits.putAll(options());
    savedName = name;
    beforeSaving = snapshot == null || unchanged ? null : snapshot.system();
  }

  void rename(String name) {
    savedName = name;
  }

  /** Computes again if the question has changed and somebody is looking. */
  void refresh() {
    Question question = question();
    if (question != null && !question.equals(asked) && session.errors().isEmpty()) {
      if (watchers.isEmpty()) {
        abandon();
      } else {
        ask(question);
      }
    }
    changed();
  }

  private @Nullable Question question() {
    Model model = session.model();
    return model == null ? null : new Question(model, kind, options());
  }

  private void ask(Question question) {
    asked = question;
    progress = 0;
    Path folder = session.source().file().toAbsolutePath().resolveSibling("");
    files.watch(declared(), question.options(), folder);
    if (question.canReuse(computed)) {
      revise(question);
      return;
    }
    // A chart hardly changes with the values on its own axes, so a coarse one would be a step back.
    boolean previews =
        result == null || answered == null || coarse || !question.movesAlongAxes(answered, result);
    computed = question;
    whole = null;
    worker.submit(
        millis < QUICK_MILLIS ? QUICK_MILLIS : 0,
        () ->
            ticket -> {
              Result answer =
                  Analyses.run(
                      question.kind(),
                      question.model(),
                      question.numerical(),
                      folder,
                      context(ticket, previews));
              long took = ticket.millis();
              return () -> finished(question, answer, took);
            });
  }

  private void finished(Question question, Result answer, long took) {
    millis = took;
    if (question.equals(computed) && asked != null) {
      whole = answer;
      revise(asked);
    } else {
      showFinished(question, answer);
    }
  }

  /** Answers from the whole result; while that is under way, it waits for it. */
  private void revise(Question question) {
    if (whole == null || computed == null) {
      return;
    }
    if (question.model().equals(computed.model())) {
      worker.cancel();
      showFinished(question, whole);
      return;
    }
    MapRevision revision = new MapRevision(whole, question.numerical(), question.model());
    worker.submit(
        0,
        () ->
            ticket -> {
              Result answer = revision.judged(context(ticket, false));
              return () -> showFinished(question, answer);
            });
    showFinished(question, revision.moved());
    answered = computed;
  }

  private void showFinished(Question question, Result bare) {
    try {
      Result answer = question.finished(bare);
      answered = question;
      show(answer, false);
    } catch (ForagerException wrongFigure) {
      failed(wrongFigure.messages());
    }
  }

  private Context context(Latest.Ticket ticket, boolean previews) {
    DoubleConsumer advance =
        done -> {
          progress = done;
          changed();
        };
    return new Context(
        Context.standard().accuracy(),
        Cores.allowed(),
        new WorkMonitor(ticket, advance, previews ? preview -> show(preview, true) : null));
  }

  private void cancel() {
    worker.cancel();
    computed = whole == null ? null : computed;
  }

  private void show(Result answer, boolean isCoarse) {
    result = answer;
    coarse = isCoarse;
    errors = List.of();
    changed();
  }

  private void failed(List<Message> why) {
    errors = why;
    computed = whole == null ? null : computed;
    changed();
  }

  private void changed() {
    session.tell(listener -> listener.resultChanged(this));
  }

  void abandon() {
    cancel();
    files.stop();
    asked = null;
  }

  private void filesChanged() {
    answered = null;
    runAgain();
  }

  /** None if the kind has gone with its plug-in, which running it reports. */
  private List<Option> declared() {
    try {
      return Analyses.options(kind);
    } catch (ForagerException e) {
      return List.of();
    }
  }

  /** Cancels the work, which stays undone until something changes or it is run again. */
  public void stop() {
    cancel();
    changed();
  }

  /** Computes again, though the question is the same. */
  public void runAgain() {
    computed = null;
    asked = null;
    refresh();
  }

  public boolean working() {
    return worker.busy() || session.compiling();
  }

  public double progress() {
    return progress;
  }

  public boolean coarse() {
    return coarse;
  }

  /** How long the last finished computation took. */
  public long millis() {
    return millis;
  }

  public PinnedRuns pins() {
    return pins;
  }

  public String savedName() {
    return savedName;
  }

  /** Whether its options are not those of an {@code analysis} line. */
  public boolean edited() {
    return savedName.isEmpty() || !options().equals(savedOptions());
  }

  Map<String, String> edits() {
    return edits;
  }

  /** How the user set up its page; kept over a restart. */
  public Map<String, String> view() {
    return Collections.unmodifiableMap(view);
  }

  public void setView(String key, String value) {
    if (!value.equals(view.put(key, value))) {
      session.remember();
    }
  }

  public boolean second() {
    return second;
  }

  void setSecond(boolean inSecondPane) {
    second = inSecondPane;
  }

  private Map<String, String> savedOptions() {
    Snapshot snapshot = session.snapshot();
    return snapshot == null
        ? Map.of()
        : snapshot
            .saved(savedName)
            .map(saved -> Analyses.texts(saved, snapshot.model()))
            .orElse(Map.of());
  }

  @Override
  public Session owner() {
    return session;
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public String title() {
    return savedName.isEmpty() ? kind : savedName;
  }

  @Override
  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(savedOptions());
    edits.forEach(
        (name, text) -> options.compute(name, (key, old) -> text.isEmpty() ? null : text));
    return options;
  }

  @Override
  public void setOption(String name, String text) {
    if (!text.strip().equals(options().getOrDefault(name, ""))) {
      edits.put(name, text.strip());
      session.remember();
      refresh();
    }
  }

  @Override
  public @Nullable Result result() {
    return result;
  }

  @Override
  public boolean current() {
    return answered != null
        && answered.equals(question())
        && !coarse
        && !working()
        && errors.isEmpty()
        && session.errors().isEmpty();
  }

  @Override
  public List<Message> errors() {
    return errors;
  }

  @Override
  public void close() {
    session.tabs().close(this);
  }
}
